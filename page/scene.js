// The 3D view: all bodies in one buffer, and each element's look in a texture.

import { Camera } from "./camera.js";
import { h } from "./dom.js";
import { isAdding } from "./sight.js";

/** An element's look is its colour and one of these. */
export const LOOK = { hidden: 0, ghost: 1, plain: 2, lit: 3 };
/** A plane that cuts nothing away. */
export const UNCUT = [0, 0, 0, 1];
const WIDTH = 2048;
/** The share of bodies that may lie far from the rest. */
const STRAY = 0.005;
/** So many triangles tell which way the walls run. */
const SAMPLE = 50_000;

const VERTEX = `#version 300 es
layout(location = 0) in vec3 point;
layout(location = 1) in uint key;
uniform mat4 camera;
uniform highp usampler2D looks;
uniform uvec2 drawn;
flat out uvec4 look;
flat out uint element;
out vec3 place;
void main() {
  look = texelFetch(looks, ivec2(key % ${WIDTH}u, key / ${WIDTH}u), 0);
  element = key + 1u;
  place = point;
  gl_Position = look.a < drawn.x || look.a > drawn.y ? vec4(2, 2, 2, 1) : camera * vec4(point, 1);
}`;

const FRAGMENT = `#version 300 es
precision highp float;
precision highp int;
uniform float cut;
uniform vec4 section;
uniform bool picks;
flat in uvec4 look;
flat in uint element;
in vec3 place;
out vec4 color;
void main() {
  vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
  if (place.z > cut && look.a < ${LOOK.lit}u || dot(place, section.xyz) > section.w) discard;
  float light = 0.74 + 0.26 * dot(normal, normalize(vec3(0.35, -0.55, 0.85)));
  // Through a cut, the inside of a body is seen. In one dark tone it reads as the cut face.
  if (!gl_FrontFacing && (section.xyz != vec3(0) || cut < 1e8)) light = 0.45;
  color = picks
    ? vec4(uvec4(element, element >> 8, element >> 16, 255u) & 255u) / 255.0
    : vec4(vec3(look.rgb) / 255.0 * light, look.a == ${LOOK.ghost}u ? 0.07 : 1.0);
}`;

/** @param {WebGL2RenderingContext} gl @returns {WebGLProgram} */
function compile(gl) {
  const program = gl.createProgram();
  for (const [kind, source] of /** @type {const} */ ([
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, FRAGMENT],
  ])) {
    const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS))
    throw new Error("Видеокарта не смогла показать объёмный вид. План доступен.");
  gl.useProgram(program);
  return program;
}

/** The angle that most upright faces are square to. @param {Float32Array} points @param {Uint32Array} corners @returns {number} */
function mainDirection(points, corners) {
  let [sin, cos] = [0, 0];
  for (let at = 0; at < corners.length; at += 3 * Math.ceil(corners.length / 3 / SAMPLE)) {
    const [u, v] = [1, 2].map((to) =>
      [0, 1, 2].map((axis) => points[3 * corners[at + to] + axis] - points[3 * corners[at] + axis]),
    );
    const [x, y] = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2]];
    sin += Math.hypot(x, y) * Math.sin(4 * Math.atan2(y, x));
    cos += Math.hypot(x, y) * Math.cos(4 * Math.atan2(y, x));
  }
  return Math.atan2(sin, cos) / 4;
}

export class Scene {
  canvas = h("canvas", {
    tabIndex: 0,
    role: "img",
    ariaLabel:
      "Объёмный вид. Стрелки вращают, с Shift сдвигают; плюс и минус меняют масштаб; Enter выбирает то, что в середине",
  });
  camera = new Camera();
  /** Each drawn element's least and greatest corner. @type {Map<number, number[]>} */
  boxes = new Map();
  /** What is above is cut away, unless it is lit. */
  cut = 1e9;
  /** A normal and a distance along it. All that lies beyond is cut away. */
  section = UNCUT;
  /** @type {(key: number | undefined, adds: boolean) => void} */
  picked = () => {};
  #isDue = false;
  #hasGhosts = false;

  /** @param {ArrayBuffer} mesh as src/serve/elements.rs writes it */
  constructor(mesh) {
    const [count, corners, boxed] = new Uint32Array(mesh, 0, 3);
    const [points, keys] = [
      new Float32Array(mesh, 12, count * 3),
      new Uint32Array(mesh, 12 + count * 12, count),
    ];
    const gl = this.canvas.getContext("webgl2", { alpha: false });
    if (!gl)
      throw new Error(
        "В этом браузере выключен WebGL 2, поэтому объёмного вида нет. План доступен.",
      );
    this.gl = gl;
    this.corners = corners;
    this.boxed = boxed;
    this.program = compile(gl);
    /** @type {(target: number, data: ArrayBufferView) => void} */
    const store = (target, data) => (
      gl.bindBuffer(target, gl.createBuffer()),
      gl.bufferData(target, data, gl.STATIC_DRAW)
    );
    store(gl.ARRAY_BUFFER, points);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
    store(gl.ARRAY_BUFFER, keys);
    gl.vertexAttribIPointer(1, 1, gl.UNSIGNED_INT, 0, 0);
    const triangles = new Uint32Array(mesh, 12 + count * 16, corners);
    store(gl.ELEMENT_ARRAY_BUFFER, triangles);
    [0, 1].forEach((it) => gl.enableVertexAttribArray(it));
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER].forEach((it) =>
      gl.texParameteri(gl.TEXTURE_2D, it, gl.NEAREST),
    );
    gl.enable(gl.DEPTH_TEST);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    /** @type {number[]} */
    let box = [];
    for (let at = 0; at < count; at++) {
      if (keys[at] !== keys[at - 1])
        this.boxes.set(
          keys[at],
          (box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity]),
        );
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], points[3 * at + axis]);
        box[axis + 3] = Math.max(box[axis + 3], points[3 * at + axis]);
      }
    }
    const whole = this.#around([...this.boxes.keys()], 0);
    this.camera.reach =
      Math.hypot(...[0, 1, 2].map((axis) => whole[axis + 3] - whole[axis])) || 100;
    const angle = mainDirection(points, triangles);
    const level = [
      [Math.cos(angle), Math.sin(angle), 0],
      [-Math.sin(angle), Math.cos(angle), 0],
    ];
    const [first, second] = level.map((it) => this.span([...this.boxes.keys()], it));
    if (first[1] - first[0] > second[1] - second[0]) level.reverse();
    /** The normals of sections: by height, along the building and across it. */
    this.axes = [[0, 0, 1], ...level];
    this.#listen();
  }

  /** From where to where bodies reach in a direction, less the stray ones. @param {number[]} keys @param {number[]} normal @returns {number[]} */
  span(keys, normal) {
    const boxes = keys.map((key) => this.boxes.get(key) ?? []);
    const skipped = Math.floor(boxes.length * STRAY);
    return [-1, 1].map((way) => {
      const reach = (/** @type {number[]} */ box) =>
        normal.reduce((sum, it, axis) => sum + it * box[it * way > 0 ? axis + 3 : axis], 0);
      return (
        Float64Array.from(boxes, reach)
          .sort()
          .at(way < 0 ? skipped : -1 - skipped) ?? 0
      );
    });
  }

  /** @param {number[]} keys @param {number} stray the share of bodies that may stay outside @returns {number[]} */
  #around(keys, stray) {
    const boxes = keys.flatMap((key) =>
      this.boxes.has(key) ? [/** @type {number[]} */ (this.boxes.get(key))] : [],
    );
    const skipped = Math.floor(boxes.length * stray);
    return [0, 1, 2, 3, 4, 5].map(
      (side) =>
        Float64Array.from(boxes, (it) => it[side])
          .sort()
          .at(side < 3 ? skipped : -1 - skipped) ?? 0,
    );
  }

  /** A stray body far away must not shrink the building to a dot. @param {number[]} keys @returns {void} */
  frame(keys) {
    this.camera.frame(
      this.#around(keys, STRAY),
      this.canvas.clientWidth / this.canvas.clientHeight || 1,
    );
    this.redraw();
  }

  /** @param {number} count of elements @param {(key: number) => number[]} lookOf red, green, blue and a LOOK @returns {void} */
  dress(count, lookOf) {
    const [gl, height] = [this.gl, Math.ceil((count + 1) / WIDTH)];
    const looks = new Uint8Array(WIDTH * height * 4);
    for (const key of this.boxes.keys()) if (key < count) looks.set(lookOf(key), key * 4);
    this.#hasGhosts = looks.some((it, at) => at % 4 === 3 && it === LOOK.ghost);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.RGBA8UI,
      WIDTH,
      height,
      0,
      gl.RGBA_INTEGER,
      gl.UNSIGNED_BYTE,
      looks,
    );
    this.redraw();
  }

  /** @returns {void} */
  redraw() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#begin(false);
      // Drawn last, the ghosts of a tall building would add up and hide what is behind them.
      if (this.#hasGhosts) this.#pass(LOOK.ghost, LOOK.ghost, true);
      this.#pass(LOOK.plain, LOOK.lit, false);
      this.canvas.dataset.drawn = String(this.corners / 3);
    });
  }

  /** @param {boolean} picks @returns {void} */
  #begin(picks) {
    const { gl, canvas, program } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((it) =>
      Math.max(1, Math.round(it * devicePixelRatio)),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.uniformMatrix4fv(
      gl.getUniformLocation(program, "camera"),
      false,
      this.camera.matrix(width / height),
    );
    gl.uniform1f(gl.getUniformLocation(program, "cut"), this.cut);
    gl.uniform4fv(gl.getUniformLocation(program, "section"), this.section);
    gl.uniform1i(gl.getUniformLocation(program, "picks"), Number(picks));
    if (picks) gl.clearColor(0, 0, 0, 1);
    else gl.clearColor(0.965, 0.972, 0.984, 1);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  /** @param {number} least @param {number} greatest LOOK @param {boolean} isClear @returns {void} */
  #pass(least, greatest, isClear) {
    const gl = this.gl;
    gl[isClear ? "enable" : "disable"](gl.BLEND);
    gl.depthMask(!isClear);
    gl.uniform2ui(gl.getUniformLocation(this.program, "drawn"), least, greatest);
    gl.drawElements(gl.TRIANGLES, this.corners, gl.UNSIGNED_INT, 0);
  }

  /** Draws keys for colours, off the screen, where no smoothing mixes them. @param {number} x @param {number} y @returns {number | undefined} */
  #keyAt(x, y) {
    const { gl, canvas } = this;
    const [target, pixel] = [gl.createFramebuffer(), new Uint8Array(4)];
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    const buffers = [
      [gl.RGBA8, gl.COLOR_ATTACHMENT0],
      [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT],
    ].map(([format, attachment]) => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, canvas.width, canvas.height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
      return buffer;
    });
    let key = 0;
    // What is seen through the ghosts comes before them.
    for (const least of [LOOK.plain, LOOK.ghost]) {
      if (key) break;
      this.#begin(true);
      this.#pass(least, LOOK.lit, false);
      gl.readPixels(
        x * devicePixelRatio,
        canvas.height - y * devicePixelRatio,
        1,
        1,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        pixel,
      );
      key = pixel[0] | (pixel[1] << 8) | (pixel[2] << 16);
    }
    buffers.forEach((it) => gl.deleteRenderbuffer(it));
    gl.deleteFramebuffer(target);
    return key ? key - 1 : undefined;
  }

  /** @returns {void} */
  #listen() {
    const { canvas, camera } = this;
    let dragged = 0;
    /** @type {(x: number, y: number, pans: boolean) => void} */
    const move = (x, y, pans) => (
      camera[pans ? "pan" : "turn"](x / canvas.clientHeight, y / canvas.clientHeight),
      this.redraw()
    );
    const zoom = (/** @type {number} */ steps, x = 0, y = 0) => (
      camera.zoom(Math.exp(steps * 0.15), x, y),
      this.redraw()
    );
    canvas.onpointerdown = (event) => ((dragged = 0), canvas.setPointerCapture(event.pointerId));
    canvas.onpointermove = ({ buttons, movementX, movementY, shiftKey }) => {
      if (!buttons) return;
      dragged += Math.hypot(movementX, movementY);
      move(movementX, movementY, shiftKey || buttons > 1);
    };
    canvas.onclick = (event) =>
      dragged < 5 && this.picked(this.#keyAt(event.offsetX, event.offsetY), isAdding(event));
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.onwheel = (event) => {
      const { clientWidth: width, clientHeight: height } = canvas;
      event.preventDefault();
      zoom(
        Math.sign(event.deltaY),
        (event.offsetX - width / 2) / height,
        event.offsetY / height - 0.5,
      );
    };
    canvas.onkeydown = (event) => {
      const step = {
        ArrowLeft: [-25, 0],
        ArrowRight: [25, 0],
        ArrowUp: [0, -25],
        ArrowDown: [0, 25],
      }[event.key];
      if (step) move(step[0], step[1], event.shiftKey);
      else if ("+=-".includes(event.key)) zoom(event.key === "-" ? 1 : -1);
      else if (event.key === "Enter")
        this.picked(this.#keyAt(canvas.clientWidth / 2, canvas.clientHeight / 2), isAdding(event));
      else return;
      event.preventDefault();
    };
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }
}
