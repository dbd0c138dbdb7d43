// Lists the numbers on the page of which only a part can be seen. What scrolls or pans into view is not cut.
() => {
  const NUMBER = /(?<![\p{L}\d_.-])\d[\d,]*(\.\d+)?(E[-+]?\d+)?/gu;
  const cut = new Set();

  function isCutBy(box, element, isFigure) {
    const style = getComputedStyle(element);
    const frame = element.getBoundingClientRect();
    const contents = document.createRange();
    contents.selectNodeContents(element);
    let right = frame.right;
    if (style.textOverflow === "ellipsis") {
      right -= parseFloat(style.paddingRight);
      if (contents.getBoundingClientRect().right > right + 0.05) right -= parseFloat(style.fontSize);
    }
    const whole = box.left >= frame.left - 1 && box.right <= right + 1;
    // A title may end early, but a figure may not vanish behind an ellipsis.
    return !whole && (isFigure || (box.left < right && box.right > frame.left));
  }

  function isCut(box, start, isFigure) {
    for (let element = start; element; element = element.parentElement) {
      const { overflowX, position } = getComputedStyle(element);
      if (["auto", "scroll"].includes(overflowX) || element.matches("svg[role=tree]")) return false;
      // What is there for screen readers alone is a pixel wide.
      if (overflowX !== "visible" && element.getBoundingClientRect().width <= 1) return false;
      if (overflowX !== "visible" && isCutBy(box, element, isFigure)) return true;
      if (position === "fixed") break;
    }
    return false;
  }

  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement } = texts.currentNode;
    // An ellipsis hides a block whole.
    if (!parentElement.checkVisibility({ visibilityProperty: true }) || "whole" in parentElement.dataset) continue;
    if (/\d\.\d*…|\dE[-+]?\d*…/.test(data)) cut.add(data);
    for (const found of data.matchAll(NUMBER)) {
      const range = document.createRange();
      range.setStart(texts.currentNode, found.index);
      range.setEnd(texts.currentNode, found.index + found[0].length);
      const box = range.getBoundingClientRect();
      if (box.width > 0 && isCut(box, parentElement, Boolean(found[1] || found[2]))) cut.add(`${found[0]} in “${data}”`);
    }
  }
  for (const input of document.querySelectorAll("input")) {
    const idle = input.checkVisibility() && input !== document.activeElement;
    if (idle && /^\d/.test(input.value) && input.scrollWidth > input.clientWidth + 1) cut.add(`the field ${input.value}`);
  }
  return [...cut];
}
