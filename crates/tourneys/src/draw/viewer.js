"use strict";
(() => {
  const $ = (id) => document.getElementById(id);
  const tour = JSON.parse($("tour").textContent);
  const { width, height } = tour;
  const DX = [2, 1, -1, -2, -2, -1, 1, 2];
  const DY = [-1, -2, -2, -1, 1, 2, 2, 1];
  const END = 8;
  const HOLE = 9;
  // With more squares than this in view, strokes would take too long, so moves are plotted straight into pixels.
  const STROKED_SQUARES = 5000;

  // The tour: for each square its move, its edges, its place in the walk from 1, and its cycle.

  const moves = new Uint8Array(width * height).map((_, at) => tour.moves.charCodeAt(at) - 48);
  const edges = new Uint8Array(moves.length);
  const place = new Uint32Array(moves.length);
  const cycleOf = new Uint32Array(moves.length);
  const walk = new Uint32Array(moves.length + 1);
  const offsets = DX.map((dx, m) => dx + width * DY[m]);
  const cycleStarts = [];
  let cells = 0;

  function follow(first) {
    cycleStarts.push(cells);
    for (let at = first; !place[at]; at += offsets[moves[at]]) {
      place[at] = ++cells;
      walk[cells] = at;
      cycleOf[at] = cycleStarts.length - 1;
      if (moves[at] === END) break;
      edges[at] |= 1 << moves[at];
      edges[at + offsets[moves[at]]] |= 1 << (moves[at] ^ 4);
    }
  }
  follow(tour.start);
  moves.forEach((move, at) => move !== HOLE && !place[at] && follow(at));

  function nameOf(at) {
    let file = "";
    for (let rest = (at % width) + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
      file = String.fromCharCode(97 + ((rest - 1) % 26)) + file;
    }
    return file + (height - Math.floor(at / width));
  }

  // Drawing. Each frame is drawn afresh from the squares in view.

  const canvas = $("board");
  const pen = canvas.getContext("2d");
  const view = { left: 0, top: 0, cell: 1 };
  let step = cells;
  let pointed = -1;
  let image = null;

  const centreX = (x) => view.left + (x + 0.5) * view.cell;
  const centreY = (y) => view.top + (y + 0.5) * view.cell;
  const centreOf = (at) => [centreX(at % width), centreY(Math.floor(at / width))];
  // A move shows once the knight has made it. The last step closes the last cycle.
  const isMade = (at) => moves[at] < END && (place[at] < step || step === cells);
  const colours = () => ($("cycles").checked ? tour.palette : tour.gradient);

  function colouring() {
    const count = colours().length;
    return $("cycles").checked ? (at) => cycleOf[at] % count : (at) => Math.floor(((place[at] - 1) * count) / cells);
  }

  function visible(margin) {
    const span = (edge, pixels, size) => [
      Math.max(0, Math.floor(-edge / view.cell) - margin),
      Math.min(size, Math.ceil((pixels - edge) / view.cell) + margin),
    ];
    return [...span(view.left, canvas.width, width), ...span(view.top, canvas.height, height)];
  }

  function eachVisible(margin, visit, stride = 1) {
    const [left, right, top, bottom] = visible(margin);
    for (let y = top; y < bottom; y += stride) {
      for (let x = left; x < right; x += stride) visit(y * width + x, x, y);
    }
  }

  function eachRail(at, visit) {
    for (let m = 4; m < 8; m++) {
      if (!(edges[at] >> m & 1)) continue;
      for (let cross = 4; cross < 8; cross++) {
        const x = (at % width) + DX[cross];
        const parallel = x >= 0 && x < width && edges[at + offsets[cross]] >> m & 1;
        if (cross !== m && parallel && !((edges[at] | edges[at + offsets[m]]) >> cross & 1)) visit(m, cross);
      }
    }
  }

  function packed(hex) {
    const bytes = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    return new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0];
  }

  function plotMoves() {
    const [across, down] = [canvas.width, canvas.height];
    if (image?.width !== across || image.height !== down) image = pen.createImageData(across, down);
    const pixels = new Uint32Array(image.data.buffer);
    const [shades, colourOf, rail, rails] = [colours().map(packed), colouring(), packed(tour.railColour), $("rails").checked];
    const dots = Math.ceil(2 * view.cell);
    const plot = (x, y, m, colour) => {
      const dx = (DX[m] * view.cell) / dots;
      const dy = (DY[m] * view.cell) / dots;
      for (let dot = 0, px = centreX(x), py = centreY(y); dot < dots; dot++, px += dx, py += dy) {
        if (px >= 0 && px < across && py >= 0 && py < down) pixels[(py | 0) * across + (px | 0)] = colour;
      }
    };
    const stride = Math.max(1, Math.floor(1 / view.cell));
    pixels.fill(packed(tour.paper));
    eachVisible(2, (at, x, y) => isMade(at) && plot(x, y, moves[at], shades[colourOf(at)]), stride);
    if (rails) eachVisible(4, (at, x, y) => eachRail(at, (m) => plot(x, y, m, rail)), stride);
    pen.putImageData(image, 0, 0);
  }

  function fillSquares() {
    pen.fillStyle = tour.paper;
    pen.fillRect(0, 0, canvas.width, canvas.height);
    eachVisible(0, (at, x, y) => {
      const isDark = (x + y + height) % 2 === 1;
      pen.globalAlpha = moves[at] === HOLE ? 0.7 : tour.chequered ? (isDark ? 0.24 : 0.07) : 0;
      pen.fillStyle = moves[at] === HOLE ? tour.ink : "#8a744e";
      pen.fillRect(view.left + x * view.cell, view.top + y * view.cell, view.cell, view.cell);
    });
    pen.globalAlpha = 1;
  }

  function tintRails() {
    pen.globalAlpha = 0.16;
    pen.fillStyle = tour.railColour;
    eachVisible(4, (at, x, y) =>
      eachRail(at, (m, cross) => {
        pen.beginPath();
        for (const [a, b] of [[0, 0], [1, 0], [1, 1], [0, 1]]) {
          pen.lineTo(centreX(x + a * DX[m] + b * DX[cross]), centreY(y + a * DY[m] + b * DY[cross]));
        }
        pen.fill();
      }),
    );
    pen.globalAlpha = 1;
  }

  function strokeMoves() {
    const [shades, colourOf] = [colours(), colouring()];
    pen.lineWidth = tour.lineWidth ? tour.lineWidth * view.cell : 1 + view.cell / 18;
    pen.lineCap = view.cell > 30 ? "round" : "butt";
    eachVisible(2, (at, x, y) => {
      if (!isMade(at)) return;
      pen.strokeStyle = shades[colourOf(at)];
      pen.beginPath();
      pen.moveTo(centreX(x), centreY(y));
      pen.lineTo(centreX(x + DX[moves[at]]), centreY(y + DY[moves[at]]));
      pen.stroke();
    });
  }

  function disc(at, radius, fill, outline) {
    pen.beginPath();
    pen.arc(...centreOf(at), radius, 0, 2 * Math.PI);
    pen.lineWidth = Math.max(1.5, radius / 7);
    if (fill) (pen.fillStyle = fill), pen.fill();
    if (outline) (pen.strokeStyle = outline), pen.stroke();
  }

  const numberOf = (at) => place[at] - cycleStarts[cycleOf[at]];

  function writeNumbers() {
    const digits = Math.max(2.4, String(cells).length);
    const radius = Math.min(0.46, 0.17 + 0.045 * digits) * view.cell;
    const size = (2.7 * radius) / digits;
    if (size < 9 * devicePixelRatio) return;
    const [shades, colourOf] = [colours(), colouring()];
    Object.assign(pen, { font: `${size}px system-ui, sans-serif`, textAlign: "center", textBaseline: "middle" });
    eachVisible(0, (at) => {
      if (!place[at] || place[at] > step) return;
      disc(at, radius, tour.paper, shades[colourOf(at)]);
      pen.fillStyle = tour.ink;
      pen.fillText(numberOf(at), ...centreOf(at));
    });
  }

  function draw() {
    const [left, right, top, bottom] = visible(0);
    if ((right - left) * (bottom - top) > STROKED_SQUARES) {
      plotMoves();
    } else {
      fillSquares();
      if ($("rails").checked) tintRails();
      strokeMoves();
      if (tour.numbers) writeNumbers();
    }
    const radius = Math.max(0.44 * view.cell, 6 * devicePixelRatio);
    disc(walk[1], radius, null, tour.ink);
    disc(walk[step], radius, null, tour.railColour);
    if (pointed >= 0) disc(pointed, 1.15 * radius, null, tour.palette[0]);
    $("scrub").value = step;
    $("step").value = `${step} / ${cells}: ${nameOf(walk[step])}`;
  }

  // Playing. The walk takes half a minute at normal speed, but never less than four steps a second.

  let playing = false;
  let lastTime = null;
  let owed = 0;
  let scheduled = false;

  function redraw() {
    if (scheduled) return;
    scheduled = true;
    requestAnimationFrame((time) => {
      scheduled = false;
      if (playing) {
        owed += (Math.min(time - (lastTime ?? time), 250) / 1000) * Math.max(4, cells / 30) * $("speed").value;
        step = Math.min(cells, step + Math.floor(owed));
        [owed, lastTime] = [owed % 1, time];
        setPlaying(step < cells);
      }
      draw();
    });
  }

  function setPlaying(on) {
    if (on && !playing) [step, lastTime] = [step === cells ? 1 : step, null];
    playing = on;
    $("play").textContent = on ? "Pause" : "Play";
    redraw();
  }

  function goTo(wanted) {
    step = Math.max(1, Math.min(cells, wanted));
    setPlaying(false);
  }

  // The view.

  function fit([x, y, across, down] = [0, 0, width, height]) {
    view.cell = 0.96 * Math.min(canvas.width / across, canvas.height / down);
    view.left = canvas.width / 2 - (x + across / 2) * view.cell;
    view.top = canvas.height / 2 - (y + down / 2) * view.cell;
    redraw();
  }

  function zoom(factor, x = canvas.width / 2, y = canvas.height / 2) {
    const least = 0.3 * Math.min(canvas.width / width, canvas.height / height);
    factor = Math.max(least, Math.min(canvas.width, view.cell * factor)) / view.cell;
    Object.assign(view, { left: x + (view.left - x) * factor, top: y + (view.top - y) * factor, cell: view.cell * factor });
    redraw();
  }

  function pan(dx, dy) {
    view.left += dx;
    view.top += dy;
    redraw();
  }

  function resize(region) {
    canvas.width = Math.max(1, canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.max(1, canvas.clientHeight * devicePixelRatio);
    fit(region);
  }

  function point([px, py]) {
    const [x, y] = [Math.floor((px - view.left) / view.cell), Math.floor((py - view.top) / view.cell)];
    pointed = x >= 0 && x < width && y >= 0 && y < height ? y * width + x : -1;
    const cycle = cycleStarts.length > 1 ? ` of cycle ${cycleOf[pointed]}` : "";
    const what = place[pointed] ? `number ${numberOf(pointed)}${cycle}` : "a hole";
    $("pointed").value = pointed < 0 ? "\u00a0" : `${nameOf(pointed)} (${x},${y}): ${what}`;
    redraw();
  }

  // Controls.

  function position(event) {
    const box = canvas.getBoundingClientRect();
    return [(event.clientX - box.left) * devicePixelRatio, (event.clientY - box.top) * devicePixelRatio];
  }

  const pressed = new Map();
  canvas.onpointerdown = (event) => {
    pressed.set(event.pointerId, position(event));
    point(position(event));
  };
  onpointerup = onpointercancel = (event) => pressed.delete(event.pointerId);
  onpointermove = (event) => {
    const [from, to] = [pressed.get(event.pointerId), position(event)];
    if (!from) return event.target === canvas && point(to);
    pressed.set(event.pointerId, to);
    const other = [...pressed.values()].find((finger) => finger !== to);
    const reach = ([x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
    if (other) zoom(reach(to) / reach(from), ...other);
    else pan(to[0] - from[0], to[1] - from[1]);
  };
  canvas.onwheel = (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...position(event));
  };

  const buttons = {
    play: () => setPlaying(!playing),
    back: () => goTo(step - 1),
    forward: () => goTo(step + 1),
    in: () => zoom(1.5),
    out: () => zoom(1 / 1.5),
    fit: () => fit(),
  };
  const [leap, nudge] = [Math.ceil(cells / 20), 80 * devicePixelRatio];
  const keys = {
    " ": buttons.play,
    arrowleft: buttons.back,
    arrowright: buttons.forward,
    pageup: () => goTo(step - leap),
    pagedown: () => goTo(step + leap),
    home: () => goTo(1),
    end: () => goTo(cells),
    "+": buttons.in,
    "=": buttons.in,
    "-": buttons.out,
    0: buttons.fit,
    w: () => pan(0, nudge),
    a: () => pan(nudge, 0),
    s: () => pan(0, -nudge),
    d: () => pan(-nudge, 0),
    r: () => $("rails").click(),
    c: () => $("cycles").click(),
  };
  onkeydown = (event) => {
    const action = keys[event.key.toLowerCase()];
    // On a button, a box or a menu, the space bar does what it always does.
    const isTaken = event.key === " " && event.target.matches?.("button, select, [type=checkbox]");
    if (!action || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
  for (const [id, action] of Object.entries(buttons)) $(id).onclick = action;
  $("scrub").max = cells;
  $("scrub").oninput = () => goTo(Number($("scrub").value));
  $("rails").checked = tour.rails;
  $("cycles").checked = cycleStarts.length > 1;
  $("rails").onchange = $("cycles").onchange = redraw;
  Object.assign(document.body.style, { background: tour.paper, color: tour.ink });
  // Room for the longest text, so that the controls hold still while it plays.
  $("step").style.minWidth = `${`${cells} / ${cells}: ${nameOf(width - 1)}`.length}ch`;
  new ResizeObserver(() => resize(tour.view)).observe(canvas);
  resize(tour.view);
  draw();
})();
