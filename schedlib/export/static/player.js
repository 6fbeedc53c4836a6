// Give each film its controls. They choose among pictures that were drawn in advance.
for (const figure of document.querySelectorAll("figure[data-film]")) {
  const { knobs, frames, milliseconds } = JSON.parse(figure.dataset.film);
  const image = figure.querySelector("img");
  const bar = make("div", { className: "knobs" });
  const places = knobs.map((knob) => knob.first);
  const redraws = [];
  let timer = null;

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  function show() {
    [image.src, image.alt] = frames[knobs.reduce((sum, knob, k) => sum * knob.labels.length + places[k], 0)];
    redraws.forEach((redraw) => redraw());
  }

  function turn(k, place) {
    places[k] = Math.max(0, Math.min(knobs[k].labels.length - 1, place));
    show();
  }

  function stop() {
    clearInterval(timer);
    timer = null;
    show();
  }

  function play() {
    timer = setInterval(() => {
      turn(0, places[0] + 1);
      if (places[0] === frames.length - 1) stop();
    }, milliseconds);
    turn(0, (places[0] + 1) % frames.length);
  }

  if (milliseconds) {
    const step = (change) => () => (stop(), turn(0, places[0] + change));
    const button = make("button", { onclick: () => (timer ? stop() : play()) });
    redraws.push(() => (button.textContent = timer ? "Pause" : "▶ Play"));
    bar.append(make("button", { onclick: step(-1) }, "Back"), make("button", { onclick: step(1) }, "Next"), button);
  }
  knobs.forEach((knob, k) => {
    const control = knob.is_slider
      ? make("input", { type: "range", max: knob.labels.length - 1 })
      : make("select", {}, ...knob.labels.map((label, place) => new Option(label, place)));
    const readout = make("output", { hidden: !knob.is_slider });
    control.oninput = () => turn(k, Number(control.value));
    redraws.push(() => ([control.value, readout.value] = [places[k], knob.labels[places[k]]]));
    bar.append(make("label", {}, knob.name, control, readout));
  });
  // After a click the arrow keys must turn the slides again.
  for (const type of ["click", "change"]) {
    bar.addEventListener(type, (event) => {
      if (figure.closest(".reveal") && (type === "change" || event.target.matches("button"))) event.target.blur();
    });
  }
  bar.addEventListener("pointerenter", () => frames.forEach(([file]) => (new Image().src = file)), { once: true });
  figure.prepend(bar);
  show();
}
