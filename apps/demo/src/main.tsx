import { PICTURE_STYLE } from "@matroidal/advice";
import { render } from "preact";
import { App } from "./app.js";
import { Store } from "./state/store.js";
import "./styles/base.css";
import "./styles/overview.css";
import "./styles/rows.css";

const root = document.getElementById("app") as HTMLElement;
document.head.prepend(Object.assign(document.createElement("style"), { textContent: PICTURE_STYLE }));

// A field commits when it is left, and a reload would not leave it.
for (const leaving of ["beforeunload", "pagehide"])
  addEventListener(leaving, () => (document.activeElement as HTMLElement | null)?.blur());

// A control that has done its work may go away. The focus then moves to the nearest thing around it that stays.
let around: EventTarget[] = [];
addEventListener("focusin", (event) => {
  around = event.composedPath();
});
new MutationObserver(() => {
  if (document.activeElement !== document.body || (around[0] as Node | undefined)?.isConnected !== false)
    return;
  const stays = (target: EventTarget): target is HTMLElement =>
    target instanceof HTMLElement && target.isConnected && target.hasAttribute("tabindex");
  around.find(stays)?.focus({ preventScroll: true });
}).observe(root, { childList: true, subtree: true });

render(<App store={new Store()} />, root);
