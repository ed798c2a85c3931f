import { XmlElement } from "@rgrove/parse-xml";

export function localName(element: XmlElement): string {
  return element.name.replace(/^.*:/, "");
}

/** The elements with this name below `root`, in document order. Graphs within graphs count as one. */
export function descendants(root: XmlElement, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  const stack = root.children.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (!(node instanceof XmlElement)) continue;
    const matches = localName(node) === name;
    if (matches) found.push(node);
    if (matches && name === "graph") continue;
    for (let i = node.children.length - 1; i >= 0; i--) stack.push(node.children[i]);
  }
  return found;
}
