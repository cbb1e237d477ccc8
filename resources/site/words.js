// Words and their forms as in _model/word_forms.py, and the filter of _site/text_search.py.
const rinfoWords = (function (rules) {
  "use strict";
  const { endings, beginnings, probes } = rules;
  const WORD = /[0-9]+(?:[:/][0-9]+)+|[\p{L}\p{N}]+|§/gu;
  const isAlpha = (word) => /^\p{L}+$/u.test(word);

  function fold(text) {
    return text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f]/g, "").replace(/[\u2010-\u2014]/g, "-");
  }

  function stemsOf(word) {
    const stems = new Set([word]);
    for (const ending of isAlpha(word) ? endings : []) {
      const stem = word.slice(0, word.length - ending.length);
      if (!word.endsWith(ending) || stem.length < ("aeo".includes(ending.slice(0, 1)) ? 3 : 4)) continue;
      stems.add(stem).add(stem.replace(/(..[^aeiouy])e([lnr])$/, "$1$2"));
      stems.add(stem.replace(/(.[^aeiouylnr])([lnr])$/, "$1e$2"));
      stems.add(stem.endsWith("mm") ? stem.replace(/(..)mm$/, "$1m") : stem.replace(/m$/, "mm"));
    }
    return [...stems];
  }

  function holds(filter, key) {
    let value = 0x811c9dc5;
    for (const letter of key) value = Math.imul(value ^ letter.codePointAt(0), 0x01000193) >>> 0;
    for (let probe = 0; probe < probes; probe++) {
      const bit = (value + probe * ((value >>> 15) | 1)) % (8 * filter.length);
      if (!(filter.charCodeAt(bit >> 3) & (1 << bit % 8))) return false;
    }
    return true;
  }

  // What one typed word finds.
  function term(word) {
    const stems = stemsOf(word);
    const forms = new Set(stems.flatMap((stem) => (isAlpha(word) && word.length > 2 ? endings : [""]).map((end) => stem + end)));
    const findsLonger = isAlpha(word) && word.length >= 4;
    const keys = stems.map((stem) => stem.slice(0, Math.max(beginnings[0], ...beginnings.filter((n) => n <= stem.length))));
    return {
      forms,
      finds: (found) => forms.has(found) || (findsLonger && found.startsWith(word)),
      mayBeIn: (filter) => keys.some((key) => holds(filter, key)),
    };
  }

  return { WORD, fold, term, wordsIn: (text) => fold(text).match(WORD) || [] };
})(RULES);
