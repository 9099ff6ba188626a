// Views are plain trees made by h(). render() changes only what differs from the last tree, so a
// live update leaves focus, typed text and scroll positions alone. Text is only ever set as text.

const SVG = "http://www.w3.org/2000/svg";
const drawn = new WeakMap();

/** h("a.button.primary", { href }, "Text"). The properties may be left out; false and null draw nothing. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const first = rest[0];
  const props = first?.constructor === Object && !first.tag ? { ...rest.shift() } : {};
  props.class = [...classes, props.class].filter(Boolean).join(" ") || null;
  return { tag, props, children: rest };
}

export function render(parent, children) {
  const focused = document.activeElement;
  patchChildren(parent, [children]);
  // Moving a row drops the focus within it.
  if (focused !== document.activeElement && focused?.isConnected) focused.focus({ preventScroll: true });
}

/** A child is known by its key, or else by its place, which an absent sibling does not shift. */
function flatten(children, path = "") {
  return children.flatMap((child, index) => {
    if (Array.isArray(child)) return flatten(child, `${path}${index}.`);
    if (child === null || child === undefined || child === false) return [];
    const key = child.props?.key;
    return [[`${child.tag}:${key === undefined ? path + index : `${path}=${key}`}`, child]];
  });
}

function patchChildren(parent, children) {
  const wanted = new Map(flatten(children));
  const kept = new Map();
  for (const node of [...parent.childNodes]) {
    const id = drawn.get(node)?.id;
    if (wanted.has(id)) kept.set(id, node);
    else node.remove();
  }
  let next = parent.firstChild;
  for (const [id, child] of wanted) {
    const node = kept.get(id) ?? create(child, parent);
    const before = drawn.get(node)?.props ?? {};
    drawn.set(node, { id, props: child.props });
    if (child.tag) {
      patchChildren(node, child.children);
      patchProps(node, before, child.props);
    } else if (node.data !== String(child)) {
      node.data = String(child);
    }
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function create(child, parent) {
  if (!child.tag) return document.createTextNode("");
  return child.tag === "svg" || parent.namespaceURI === SVG
    ? document.createElementNS(SVG, child.tag)
    : document.createElement(child.tag);
}

function patchProps(node, before, props) {
  for (const name of Object.keys({ ...before, ...props })) {
    const value = props[name];
    if (name === "key" || value === before[name]) continue;
    if (name.startsWith("on")) {
      node[name] = value ?? null;
    } else if (name === "style") {
      Object.assign(node.style, value);
    } else if (name === "value" && node.tagName !== "OPTION") {
      const typing = node === document.activeElement && node.tagName === "INPUT";
      if (!typing) node.value = value ?? "";
    } else if (value === null || value === undefined || value === false) {
      node.removeAttribute(name);
    } else {
      node.setAttribute(name, value === true ? "" : value);
    }
  }
}
