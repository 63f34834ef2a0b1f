/** Reading a view as a person does: by its read-out, and by the text on its canvas. */
import assert from "node:assert/strict";
import { paints, reaches, until } from "./widgets.ts";

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

/** A paused widget of a case, with some views such as `series show="drift"`. */
export function widgetWith(input, ...views) {
  const inside = views.map((view) => `<undular-${view}></undular-${view.split(" ")[0]}>`).join("");
  return `<undular-simulation paused case='${
    JSON.stringify(input)
  }'>${inside}</undular-simulation>`;
}

export async function runTo(widget, t) {
  await reaches(widget, 0);
  await widget.evaluate((widget, t) => widget.seek(t), t);
  await reaches(widget, t);
}

/** Waits until the text of a part of a view matches a pattern, and gives the text. */
export function shows(view, pattern, selector = "output") {
  return until(view, ({ shadowRoot }, [source, selector]) => {
    const text = shadowRoot.querySelector(selector)?.innerText.replaceAll("−", "-") ?? "";
    return new RegExp(source).test(text) && (text || true);
  }, [pattern.source, selector]);
}

/** The numbers of a read-out, by their names. */
export function numbersIn(text) {
  const parts = text.split(/, |\n/).map((part) => part.split(" = "));
  return Object.fromEntries(parts.map(([name, value]) => [name, parseFloat(value)]));
}

/** The point at a fraction of the width between the usual margins of a plot. */
export async function positionIn(view, fraction, y = 100) {
  const { width } = await view.locator(".plot").boundingBox();
  return { position: { x: 68 + fraction * (width - 84), y } };
}

/**
 * The numbers that a view reads out with the pointer at a fraction of its plot's width. A chart may
 * be behind its frames, so it waits for a `pattern`.
 */
export async function readingAt(view, fraction, { y = 100, pattern = /=/ } = {}) {
  await view.locator(".plot").hover(await positionIn(view, fraction, y));
  await paints(view.page(), 3);
  return numbersIn(await shows(view, pattern));
}

/** Makes each canvas keep the texts of its last painting, with their boxes in its own pixels. */
export function watchTexts(page) {
  return page.addInitScript(() => {
    const pen = CanvasRenderingContext2D.prototype;
    const { clearRect, fillText } = pen;
    pen.clearRect = function (...box) {
      this.canvas.texts = [];
      clearRect.call(this, ...box);
    };
    pen.fillText = function (text, x, y) {
      const size = this.measureText(text);
      const [a, b] = [
        { x: x - size.actualBoundingBoxLeft, y: y - size.actualBoundingBoxAscent },
        { x: x + size.actualBoundingBoxRight, y: y + size.actualBoundingBoxDescent },
      ].map((corner) => this.getTransform().transformPoint(corner));
      const [left, right] = [Math.min(a.x, b.x), Math.max(a.x, b.x)];
      const [top, bottom] = [Math.min(a.y, b.y), Math.max(a.y, b.y)];
      if (text) this.canvas.texts?.push({ text, left, right, top, bottom });
      fillText.call(this, text, x, y);
    };
  });
}

/** Waits until a view has painted a text that matches a pattern, and gives all of its texts. */
export function textsOf(view, pattern) {
  return until(view, ({ canvas }, source) => {
    return canvas?.texts?.some(({ text }) => new RegExp(source).test(text)) && canvas.texts;
  }, pattern.source);
}

/** No text runs into another, or off the sides. */
export function assertApart(texts, width) {
  texts.forEach((a, n) => {
    assert.ok(a.left >= 0 && a.right <= width + 0.5, `${a.text} is cut off`);
    for (const b of texts.slice(0, n)) {
      const isApart = a.right <= b.left || b.right <= a.left || a.bottom <= b.top ||
        b.bottom <= a.top;
      assert.ok(isApart, `${a.text} runs into ${b.text}`);
    }
  });
}
