// A camera that orbits a point, with z up.

const FIELD = 0.6;

/** @param {number[]} a @param {number[]} b @returns {number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export class Camera {
  target = [0, 0, 0];
  distance = 50;
  azimuth = -1.0;
  pitch = 0.55;
  /** Of the whole scene, so that nothing falls behind the far plane. */
  reach = 100;

  /** @returns {number[][]} to the right, up, and toward the eye */
  axes() {
    const [sa, ca, sp, cp] = [
      Math.sin(this.azimuth),
      Math.cos(this.azimuth),
      Math.sin(this.pitch),
      Math.cos(this.pitch),
    ];
    return [
      [-sa, ca, 0],
      [-ca * sp, -sa * sp, cp],
      [ca * cp, sa * cp, sp],
    ];
  }

  /** @param {number[]} box the least corner, then the greatest @param {number} aspect @returns {void} */
  frame(box, aspect) {
    const half = [0, 1, 2].map((axis) => Math.max((box[axis + 3] - box[axis]) / 2, 1.5));
    const needed = [0, 1, 2, 3, 4, 5, 6, 7].map((sides) => {
      const corner = half.map((it, axis) => (sides & (1 << axis) ? it : -it));
      const [across, upward, near] = this.axes().map((axis) => dot(axis, corner));
      return Math.max(Math.abs(across) / aspect, Math.abs(upward)) / Math.tan(FIELD / 2) + near;
    });
    this.target = [0, 1, 2].map((axis) => (box[axis] + box[axis + 3]) / 2);
    this.distance = Math.max(...needed);
  }

  /** The point under the pointer stays there. @param {number} by @param {number} x @param {number} y from the middle, in heights of the view @returns {void} */
  zoom(by, x, y) {
    this.pan(x * (by - 1), y * (by - 1));
    this.distance *= by;
  }

  /** @param {number} x @param {number} y in heights of the view @returns {void} */
  turn(x, y) {
    this.azimuth -= 4 * x;
    this.pitch = Math.max(-1.55, Math.min(1.55, this.pitch + 4 * y));
  }

  /** @param {number} x @param {number} y in heights of the view @returns {void} */
  pan(x, y) {
    const [[right, up], scale] = [this.axes(), 2 * this.distance * Math.tan(FIELD / 2)];
    this.target = this.target.map((it, axis) => it + (up[axis] * y - right[axis] * x) * scale);
  }

  /** @param {number} aspect @returns {number[]} from the scene to the screen, by columns */
  matrix(aspect) {
    const [right, up, back] = this.axes();
    const eye = this.target.map((it, axis) => it + back[axis] * this.distance);
    const [near, far, focal] = [
      this.distance / 50,
      this.distance + 2 * this.reach,
      1 / Math.tan(FIELD / 2),
    ];
    const row = (/** @type {number[]} */ axis, /** @type {number} */ scale, shift = 0) => [
      ...axis.map((it) => it * scale),
      shift - dot(axis, eye) * scale,
    ];
    const rows = [
      row(right, focal / aspect),
      row(up, focal),
      row(back, (far + near) / (near - far), (2 * far * near) / (near - far)),
      row(back, -1),
    ];
    return [0, 1, 2, 3].flatMap((column) => rows.map((it) => it[column]));
  }
}
