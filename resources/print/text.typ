// A consolidated regulation.
#let doc = json("values.json")
#let muted = rgb("#4d5660")

#set document(title: doc.title, author: doc.agency)
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 11pt, lang: "sv")
#set par(leading: 0.55em, spacing: 0.9em)
#set page(paper: "a4", margin: (x: 30mm, y: 24mm), footer: context text(8.5pt, fill: muted)[
  #doc.identifier · Konsoliderad version utan rättslig verkan #h(1fr) #counter(page).display()
])
#show heading: set text(11pt)
#show heading.where(level: 1): set text(13pt)
#show heading: set block(above: 1.6em, below: 0.9em)

#text(12pt, weight: "bold", doc.agency)
#title(text(17pt, doc.title))
#block(fill: rgb("#f0f2f4"), inset: 10pt, width: 100%, text(9.5pt)[#strong(doc.wording) #parbreak() #doc.authenticity])

#let words(runs) = runs.map(((run, mark)) => [#run#if mark != "" { super(mark) }]).join()
#let labelled(one) = [#if one.label != "" [#one.label ]#words(one.runs)]
#let cells(row) = row.map(cell => table.cell(colspan: cell.columns, rowspan: cell.rows, words(cell.runs)))

#let set-block(one) = if one.kind == "section" {
  heading(level: one.level, labelled(one))
} else if one.kind == "paragraf" {
  v(0.5em)
  par[#strong(one.label)#h(0.7em)#words(one.runs)]
} else if "rows" in one {
  set text(9.5pt)
  par(words(one.runs))
  table(
    columns: one.width,
    stroke: 0.4pt,
    ..if one.heads > 0 { (table.header(..one.rows.slice(0, one.heads).map(cells).flatten()),) },
    ..one.rows.slice(one.heads).map(row => {
      // Typst would go on filling a short row with the cells of the next.
      let lacking = one.width - row.map(cell => cell.columns).sum(default: 0)
      let has-spans = one.rows.flatten().any(cell => cell.rows > 1)
      cells(row) + if has-spans { () } else { ([],) * lacking }
    }).flatten(),
  )
} else if "picture" in one {
  image(bytes(one.picture), alt: one.alt, width: calc.min(one.width, 425) * 1pt)
} else if one.kind == "footnote" {
  par(text(8.5pt, fill: muted)[#super(one.label) #words(one.runs)])
} else if one.kind == "heading" {
  block(sticky: true, par(emph(labelled(one))))
} else {
  par(labelled(one))
}

// The markers are a part of the wording, so each is given as it is printed.
#let set-list(items) = terms(
  separator: h(0.5em),
  hanging-indent: 1.5em,
  indent: 1em,
  ..items.map(one => terms.item(
    text(weight: "regular")[#h((one.level - 1) * 1.2em)#one.label],
    words(one.runs),
  )),
)
#show terms: it => { set strong(delta: 0); it }

#for group in doc.groups {
  let body = for run in group.runs {
    if run.first().kind == "item" { set-list(run) } else { run.map(set-block).join() }
  }
  if group.advice {
    let says-so = lower(group.runs.first().first().runs.first().first()).match(regex("^allmän(na|t) råd")) != none
    pad(left: 12mm, text(10pt)[#if not says-so { block(sticky: true, par(emph[Allmänna råd])) } #body])
  } else { body }
  if group.note != "" { par(text(8.5pt, fill: muted)[Lydelse enligt #group.note]) }
}
