// Search with no server. The index is a tree of scripts, newest first, read only as far as the hits need.
(function () {
  "use strict";
  const PAGE = 50;
  const form = document.getElementById("search");
  const input = form.elements.q;
  const list = document.getElementById("hits");
  const message = document.getElementById("search-status");
  const more = document.getElementById("more");
  const unread = [form.dataset.index];
  const documents = [];
  let loading = false;
  let failed = false;
  let wanted = PAGE;

  function fold(text) {
    return text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f]/g, "").replace(/[\u2010-\u2014]/g, "-");
  }

  window.rinfoIndex = function (further, rows) {
    unread.unshift(...further);
    for (const [path, identifier, title, type, day, tone, status, also] of rows) {
      const name = fold(identifier);
      const text = [name, name.replace(/\s/g, ""), fold([title, type, day, also].join(" "))].join(" ");
      documents.push({ path, identifier, title, type, day, tone, status, name, text });
    }
  };

  function load() {
    loading = true;
    const script = document.createElement("script");
    // The files keep their names when they change, so a cached copy is good for ten minutes.
    script.src = unread.shift() + "?" + Math.floor(Date.now() / 600000);
    script.onload = script.onerror = function (event) {
      failed = failed || event.type === "error";
      loading = false;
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

  function item(hit) {
    const link = element("a", "", "");
    link.href = hit.path;
    link.append(element("span", "identifier", hit.identifier), " ", element("span", "title", hit.title));
    const about = element("p", "about", "");
    about.append(element("span", "", [hit.type, hit.day].filter(Boolean).join(" · ")));
    if (hit.status) about.append(" ", element("span", "badge " + hit.tone, hit.status));
    const made = element("li", "", "");
    made.append(link, about);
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
    const hits = query ? documents.filter((one) => words.every((word) => one.text.includes(word))) : [];
    const isNamed = (one) => (" " + one.name).endsWith(" " + query);
    hits.sort((a, b) => isNamed(b) - isNamed(a));
    // A number may be an old document's, which many newer ones mention.
    const goOn = query && unread.length > 0 && (hits.length <= wanted || (/\d:\d/.test(query) && !isNamed(hits[0])));
    if (goOn && !loading) load();
    list.replaceChildren(...hits.slice(0, wanted).map(item));
    more.hidden = hits.length <= wanted;
    message.textContent = query ? count(hits.length, !unread.length && !loading) : "";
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
