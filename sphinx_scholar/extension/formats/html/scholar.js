// sphinx-scholar: previews of notes and entries, on hover, keyboard focus and touch.
(() => {
  "use strict";
  const LINKS = ".scholar-mark, .scholar-link";
  const MARGIN = 8;
  const WIDEST = 480;
  const LINGER_MS = 250; // time for the pointer to reach the preview
  const source = document.currentScript.src;
  let link = null;
  let box = null;
  let timer = 0;
  let touched = null; // a link whose preview the current tap has opened

  if (!document.querySelector(LINKS)) return;
  const data = document.createElement("script");
  data.src = source.replace(/scholar\.js(\?.*)?$/, "scholar-previews.js");
  data.onload = () => link && !box && show(link);
  document.head.append(data);

  function isInView(element) {
    const { top, bottom } = element.getBoundingClientRect();
    return top >= 0 && bottom <= innerHeight;
  }

  function contentFor(element) {
    const id = element.dataset.entry || element.hash.slice(1);
    const content = document.createElement("div");
    const note = document.getElementById(id);
    if (note && note.matches(".scholar-in-margin .scholar-note") && isInView(note)) return null;
    if (note && note.matches(".scholar-note")) {
      content.append(...note.cloneNode(true).childNodes);
      content.querySelector(".label")?.remove();
      content.querySelectorAll("[id]").forEach((each) => each.removeAttribute("id"));
    } else {
      content.innerHTML = (window.scholarPreviews || {})[id] || "";
    }
    return content.hasChildNodes() ? content : null;
  }

  function takeColours(element) {
    const around = getComputedStyle(element.parentElement);
    box.style.color = around.color;
    box.style.fontFamily = around.fontFamily;
    box.style.backgroundColor = "Canvas";
    for (let each = element.parentElement; each; each = each.parentElement) {
      const colour = getComputedStyle(each).backgroundColor;
      if (colour.startsWith("rgb(")) { // opaque
        box.style.backgroundColor = colour;
        return;
      }
    }
  }

  function place(element) {
    const { clientWidth, clientHeight } = document.documentElement;
    box.style.maxWidth = `${Math.min(WIDEST, clientWidth - 2 * MARGIN)}px`;
    box.style.left = box.style.top = "0";
    const at = element.getBoundingClientRect();
    const own = box.getBoundingClientRect(); // which also tells where 0, 0 is
    const left = Math.max(MARGIN, Math.min(at.left, clientWidth - own.width - MARGIN));
    const above = at.top - own.height - MARGIN / 2;
    const fitsBelow = at.bottom + own.height + MARGIN < clientHeight;
    box.style.left = `${left - own.left}px`;
    box.style.top = `${(fitsBelow || above < 0 ? at.bottom + MARGIN / 2 : above) - own.top}px`;
  }

  function show(element) {
    clearTimeout(timer);
    if (element === link && box) return;
    hide();
    link = element;
    box = contentFor(element);
    if (!box) return;
    box.id = box.className = "scholar-preview";
    box.setAttribute("role", "tooltip");
    element.setAttribute("aria-describedby", box.id);
    takeColours(element);
    document.body.append(box);
    place(element);
  }

  function hide() {
    clearTimeout(timer);
    link?.removeAttribute("aria-describedby");
    box?.remove();
    link = box = null;
  }

  const inBox = (event) => Boolean(box?.contains(event.target));
  const linkOf = (event) => (inBox(event) ? null : event.target.closest?.(LINKS));

  document.addEventListener("pointerover", (event) => {
    if (event.pointerType === "touch") return;
    const element = linkOf(event);
    clearTimeout(timer);
    if (element) show(element);
    else if (link && !inBox(event) && link !== document.activeElement) {
      timer = setTimeout(hide, LINGER_MS);
    }
  });
  document.addEventListener("focusin", (event) => {
    const element = linkOf(event);
    if (element) show(element);
    else if (!inBox(event)) hide();
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && hide());
  // The first tap shows the preview, and the second follows the link.
  document.addEventListener("pointerdown", (event) => {
    const element = linkOf(event);
    touched = event.pointerType === "touch" && element !== link ? element : null;
    if (!element && !inBox(event)) hide();
  });
  document.addEventListener("click", (event) => {
    const element = linkOf(event);
    if (!element) return;
    if (element === touched || !element.href) {
      show(element);
      if (box) event.preventDefault();
    } else {
      hide();
    }
    touched = null;
  });
})();
