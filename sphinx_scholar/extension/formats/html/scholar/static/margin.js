// The theme "scholar": notes in the margin. Without this script they stay below the text.
//
// Each note begins within `DRIFT` of its mark. One that has no room for all its lines is shortened,
// and opens over the others on demand. Where even one line each is too much, notes share a line.
document.addEventListener("DOMContentLoaded", () => {
  "use strict";
  const DRIFT = 80;
  const GAP = 6;
  const wide = matchMedia("screen and (min-width: 60em)"); // as in book.css
  const text = document.getElementById("book-text");
  const groups = [...text.querySelectorAll(".scholar-at-end:not([role=doc-endnotes])")];
  const notes = groups.flatMap((group) => [...group.querySelectorAll(":scope > .scholar-note")]);
  if (!notes.length) return;

  // The height of a note's mark, or of the mark of the note in which that stands.
  function wantedTop(note, passed = []) {
    const mark = document.getElementById(`${note.id}-mark`);
    const outer = mark?.closest(".scholar-in-margin .scholar-note");
    if (outer) return passed.includes(outer) ? null : wantedTop(outer, [...passed, outer]);
    return mark?.getClientRects()[0]?.top ?? null;
  }

  // Return the notes in rows from the top down, each row with the highest and lowest top it may have.
  function rowsOf(places, step) {
    const rows = [];
    for (const place of places.sort((one, other) => one.top - other.top)) {
      const last = rows.at(-1);
      const highest = Math.max(place.top, last ? last.highest + step : 0);
      if (highest > place.top + DRIFT) last.places.push(place);
      else rows.push({ places: [place], highest, lowest: place.top + DRIFT });
    }
    rows.reduceRight((below, row) => (row.lowest = Math.min(row.lowest, below - step)), Infinity);
    return rows;
  }

  function layOut() {
    groups.forEach((group) => group.classList.toggle("scholar-in-margin", wide.matches));
    const opened = text.querySelector(".book-open");
    for (const note of notes) {
      note.classList.remove("book-short", "book-shared", "book-open");
      note.removeAttribute("style");
    }
    if (!wide.matches) return text.removeAttribute("style");
    const origin = text.getBoundingClientRect().top;
    const line = parseFloat(getComputedStyle(notes[0]).lineHeight);
    const places = notes.map((note) => ({ note, top: wantedTop(note), height: note.offsetHeight }));
    const marked = places.filter((place) => place.top !== null);
    marked.forEach((place) => (place.top -= origin));
    const rows = rowsOf(marked, line + GAP);
    // A note without a mark follows the others.
    rows.push(...places.filter((place) => place.top === null)
      .map((place) => ({ places: [place], highest: 0, lowest: Infinity })));
    let free = 0;
    rows.forEach((row, number) => {
      const top = Math.max(row.highest, free);
      const room = (rows[number + 1]?.lowest ?? Infinity) - GAP - top;
      const isShared = row.places.length > 1;
      const whole = row.places[0].height;
      const isShort = isShared || whole > room + 1;
      const lines = isShared ? 1 : Math.max(1, Math.floor((room + 1) / line));
      row.places.forEach(({ note }, column) => {
        note.style.top = `${top}px`;
        note.classList.toggle("book-short", isShort);
        note.classList.toggle("book-shared", isShared);
        if (isShort) note.style.setProperty("--height", `${lines * line}px`);
        if (isShared) note.style.cssText += `--column: ${column}; --columns: ${row.places.length}`;
      });
      free = top + (isShort ? lines * line : whole) + GAP;
    });
    text.style.minHeight = `${free}px`;
    return open(opened);
  }

  function open(wanted) {
    for (const note of notes) {
      const isOpen = note === wanted && note.matches(".book-short");
      note.classList.toggle("book-open", isOpen);
      note.lastElementChild.setAttribute("aria-expanded", isOpen);
    }
  }

  function noteMeantBy(element) {
    const mark = element.closest(".scholar-mark");
    return mark ? document.getElementById(mark.hash.slice(1)) : element.closest(".scholar-note");
  }

  function openTarget() {
    const target = document.getElementById(location.hash.slice(1));
    const note = target?.closest(".scholar-in-margin .scholar-note");
    if (note) open(note);
    return note && target;
  }

  for (const note of notes) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "book-more" });
    button.setAttribute("aria-label", (button.title = text.dataset.wholeNote));
    note.append(button);
  }
  layOut();
  openTarget()?.scrollIntoView(); // the browser has gone to where the note stood before
  let frame = 0;
  const later = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(layOut);
  };
  const observer = new ResizeObserver(later);
  text.querySelectorAll(":scope > *").forEach((each) => observer.observe(each));
  text.addEventListener("load", later, true); // a picture in a note
  document.fonts.addEventListener("loadingdone", later);
  wide.addEventListener("change", layOut);
  addEventListener("hashchange", openTarget);

  document.addEventListener("click", ({ target }) => {
    const note = noteMeantBy(target);
    const closes = note?.matches(".book-open") && target.closest(".book-more, .scholar-mark");
    open(closes ? null : note);
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && open(null));
  text.addEventListener("scholar-reveal", ({ target }) => open(noteMeantBy(target)));
  // The keyboard must not reach a link that is cut off.
  text.addEventListener("focusin", ({ target }) => {
    if (target.matches(".scholar-note :is(p *, .scholar-permalink):focus-visible")) open(target.closest(".scholar-note"));
  });
  // The note of the mark that is pointed at stands out, and shows all its lines.
  for (const type of ["pointerover", "pointerout", "focusin", "focusout"]) {
    text.addEventListener(type, ({ target, pointerType }) => {
      const note = target.closest(".scholar-mark") && noteMeantBy(target);
      const isPointedAt = type === "pointerover" && pointerType !== "touch";
      note?.classList.toggle("book-meant", isPointedAt || (type === "focusin" && target.matches(":focus-visible")));
    });
  }
});
