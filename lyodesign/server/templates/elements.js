// Helpers for building the page.
// Text reaches the page only as text nodes, so nothing that a design holds can run as HTML.

function byId(id) {
  return document.getElementById(id);
}

// A new element. Each child is an element or a piece of text.
function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Replaces all that the element with this id holds.
function fill(id, children) {
  byId(id).replaceChildren(...children);
}

// Shows or hides an element, which keeps its room on the page either way.
function setVisible(element, isVisible) {
  element.style.visibility = isVisible ? "" : "hidden";
}
