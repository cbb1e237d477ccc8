// Search with no server. The index is a tree of scripts, newest first, read only as far as the hits need.
(function () {
  "use strict";
  const { WORD, fold, term, wordsIn } = rinfoWords;
  const PAGE = 50;
  const TEXTS_AT_ONCE = 6;
  const AROUND = 90;
  const form = document.getElementById("search");
  const input = form.elements.q;
  const list = document.getElementById("hits");
  const message = document.getElementById("search-status");
  const more = document.getElementById("more");
  const unread = [form.dataset.index];
  const documents = [];
  const byPath = new Map();
  let loading = 0;
  let failed = false;
  let wanted = PAGE;

  window.rinfoIndex = function (further, rows) {
    unread.unshift(...further);
    for (const [path, identifier, title, type, day, tone, status, also, filter] of rows) {
      const name = fold(identifier);
      const text = [name, name.replace(/\s/g, ""), fold([title, type, day, also].join(" "))].join(" ");
      documents.push({ path, identifier, title, type, day, tone, status, name, text, filter: filter && atob(filter) });
      byPath.set(path, documents[documents.length - 1]);
    }
  };

  window.rinfoText = function (path, passages) {
    byPath.get(path).passages = passages.map(([id, name, text]) => ({ id, name, text, words: [...new Set(wordsIn(text))] }));
  };

  function load(path) {
    loading += 1;
    const script = document.createElement("script");
    // The files keep their names when they change, so a cached copy is good for ten minutes.
    script.src = path + "?" + Math.floor(Date.now() / 600000);
    script.onload = script.onerror = function (event) {
      failed = failed || event.type === "error";
      loading -= 1;
      script.remove();
      show();
    };
    document.head.append(script);
  }

  function element(tag, className, text) {
    const made = document.createElement(tag);
    made.className = className;
    made.textContent = text;
    return made;
  }

  function excerpt({ path, passage }, terms) {
    const found = [...passage.text.matchAll(WORD)].filter(([word]) => terms.some((one) => one.finds(fold(word))));
    const first = found.length ? found[0].index : 0;
    let at = first > AROUND ? passage.text.indexOf(" ", first - AROUND) + 1 : 0;
    if (at > first) at = first;
    const end = Math.max(passage.text.indexOf(" ", first + 2 * AROUND), 0) || passage.text.length;
    const link = element("a", "", passage.name || "I texten");
    link.href = path + "#" + passage.id;
    const made = element("p", "excerpt", "");
    made.append(link, at ? ": … " : ": ");
    for (const { 0: word, index } of found.filter(({ index }) => index < end)) {
      made.append(passage.text.slice(at, index), element("mark", "", word));
      at = index + word.length;
    }
    made.append(passage.text.slice(at, end), end < passage.text.length ? " …" : "");
    return made;
  }

  // The passage with most of the words, if the text has them all.
  function bestPassage(passages, terms) {
    const held = passages.map(({ words }) => terms.filter((one) => words.some(one.finds)));
    if (new Set(held.flat()).size < terms.length) return null;
    return passages[held.reduce((best, found, at) => (found.length > held[best].length ? at : best), 0)];
  }

  function item(hit, terms) {
    const link = element("a", "", "");
    link.href = hit.path;
    link.append(element("span", "identifier", hit.identifier), " ", element("span", "title", hit.title));
    const about = element("p", "about", "");
    about.append(element("span", "", [hit.type, hit.day].filter(Boolean).join(" · ")));
    if (hit.status) about.append(" ", element("span", "badge " + hit.tone, hit.status));
    const made = element("li", "", "");
    made.append(link, about);
    if (hit.passage) made.append(excerpt(hit, terms));
    return made;
  }

  function count(hits, complete) {
    if (!complete) return hits > wanted ? "Fler än " + wanted + " träffar." : "Söker…";
    if (failed) return "Hela sökregistret kunde inte läsas, så träffar kan saknas. Ladda om sidan.";
    return hits === 0 ? "Inga träffar. Pröva färre eller kortare ord." : hits === 1 ? "1 träff." : hits + " träffar.";
  }

  function show() {
    const query = fold(input.value).trim().replace(/\s+/g, " ");
    const words = query.split(" ");
    const terms = wordsIn(query).map(term);
    const hits = [];
    const unfetched = [];
    for (const one of query ? documents : []) {
      if (one.query !== query && one.passages) Object.assign(one, { query, passage: terms.length && bestPassage(one.passages, terms) });
      if (one.passage || words.every((word) => one.text.includes(word))) hits.push(one);
      const mayHold = one.filter && !one.asked && terms.length && terms.every((each) => each.mayBeIn(one.filter));
      if (mayHold) unfetched.push({ one, isNeeded: hits.length <= wanted });
    }
    for (const { one } of unfetched.filter(({ isNeeded }) => isNeeded).slice(0, Math.max(0, TEXTS_AT_ONCE - loading))) {
      one.asked = true;
      load(one.path.replace(/^visa\/(.*)\.html$/, "webb/text/$1.js"));
    }
    const isNamed = (one) => (" " + one.name).endsWith(" " + query);
    hits.sort((a, b) => isNamed(b) - isNamed(a));
    // A number may be an old document's, which many newer ones mention.
    const goOn = query && unread.length > 0 && (hits.length <= wanted || (/\d:\d/.test(query) && !isNamed(hits[0])));
    if (goOn && !loading) load(unread.shift());
    list.replaceChildren(...hits.slice(0, wanted).map((hit) => item(hit, terms)));
    more.hidden = hits.length <= wanted;
    message.textContent = query ? count(hits.length, !unread.length && !unfetched.length && !loading) : "";
  }

  function restart() {
    wanted = PAGE;
    history.replaceState(null, "", "?q=" + encodeURIComponent(input.value));
    show();
  }

  input.addEventListener("input", restart);
  form.addEventListener("submit", function (event) {
    event.preventDefault();
    restart();
  });
  more.addEventListener("click", function () {
    const shown = wanted;
    wanted += PAGE;
    show();
    list.children[shown].firstChild.focus();
  });
  input.value = new URLSearchParams(location.search).get("q") || "";
  show();
})();
