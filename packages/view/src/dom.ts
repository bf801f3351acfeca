/** Styles go through the CSS object model, which a strict Content-Security-Policy allows, and need no stylesheet. */
export function append<Tag extends keyof HTMLElementTagNameMap>(
  parent: ParentNode,
  tag: Tag,
  style: string,
  attributes: Record<string, string> = {},
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.style.cssText = style;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  parent.append(element);
  return element;
}

export type Listen = <Type extends keyof HTMLElementEventMap>(
  type: Type,
  listener: (event: HTMLElementEventMap[Type]) => void,
) => void;

/** Adds listeners that last until `signal` aborts, and that may prevent the default. */
export function listening(target: EventTarget, signal: AbortSignal): Listen {
  return (type, listener) => target.addEventListener(type, listener as EventListener, { signal, passive: false });
}

export function isPlatform(pattern: RegExp): boolean {
  return pattern.test(`${navigator.platform} ${navigator.userAgent}`);
}

/** Of the window's size. */
const NEAR_THE_VIEW = '50%';

/** Also calls `job` for an element that is hidden or parked to the left of the page, where no scrolling can reach it. */
export function whenNearView(element: Element, job: () => void, signal: AbortSignal): void {
  const isNear = (entry: IntersectionObserverEntry): boolean =>
    entry.isIntersecting || entry.boundingClientRect.right <= 0;
  const observer = new IntersectionObserver((entries) => entries.some(isNear) && job(), { rootMargin: NEAR_THE_VIEW });
  observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());
}
