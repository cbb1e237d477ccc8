// The list under 18 c § författningssamlingsförordningen.
#let list = json("values.json")
#let ink = rgb(list.ink)
#let muted = rgb("#4d5660")
#let detail(body) = block(above: 5pt, text(8.5pt, fill: muted, body))

#set document(title: list.name, author: list.agency)
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 11pt, lang: "sv")
#set par(leading: 0.5em)
#set page(paper: "a4", margin: 22mm, footer: context text(8.5pt, fill: muted)[
  #list.agency · #list.name #h(1fr) #counter(page).display()
])
#show heading.where(level: 1): set text(14pt)
#show heading.where(level: 2): set text(11pt, fill: ink)

#text(13pt, weight: "bold", fill: ink, list.agency)
#title(text(22pt, list.title))
#text(9.5pt, fill: muted)[
  Enligt 18 c § författningssamlingsförordningen (1976:725). Förteckningen avser läget den #strong(list.day).
]
#line(length: 100%, stroke: 1.5pt + ink)

#let row(one, is-head) = block(breakable: one.is_long, above: 0pt, below: 0pt, grid(
  columns: (38mm, 1fr),
  inset: (top: if is-head { 8pt } else { 1pt }, bottom: 8pt),
  stroke: if is-head { (top: 0.4pt + rgb("#c4cad0")) },
  if is-head { strong(one.identifier) } else { pad(left: 4mm, text(10pt, one.identifier)) },
  {
    if is-head { block(one.title) }
    if one.wording != "" { block(above: 5pt, text(10pt, one.wording)) }
    if one.basis != "" { detail[Bemyndigande: #one.basis] }
    if one.celex != "" { detail[Celex: #one.celex] }
    if one.is_unknown or one.remark != "" { detail[#if one.is_unknown [*Okänd status.*] #one.remark] }
  },
))

#for part in list.parts {
  heading(level: 1, part.name)
  for series in part.series {
    heading(level: 2, series.name)
    for entry in series.entries {
      for (at, one) in entry.enumerate() { row(one, at == 0) }
    }
  }
}
#if list.parts == () [Det finns inga gällande författningar.]
