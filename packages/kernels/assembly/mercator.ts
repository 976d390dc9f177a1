// Transverse Mercator within some 6° of its central meridian, two points at a time. It takes the same steps as
// `crs/src/transverse-mercator.ts`, which explains them and does the points that are left. Each stage is a short loop of its own,
// since the processor then works on many points at once.

import { add, atan2, atanh, both, div, HALF_PI, isBelow, mul, onlyIf, sinCos, sinh, sub, twice } from "./pairs";

export const MOST_POINTS = 512;
const ARRAY = 8 * MOST_POINTS;
const RADIANS_PER_DEGREE = Math.PI / 180;

// The constants of a projection: four series of six terms, and then single numbers.
export const CONSTANTS: usize = 0;
const TO_CONFORMAL = CONSTANTS;
const FROM_CONFORMAL = CONSTANTS + 48;
const TO_PLANE = CONSTANTS + 96;
const FROM_PLANE = CONSTANTS + 144;
const LON_0 = CONSTANTS + 192;
const RADIUS = LON_0 + 8;
const NORTH_0 = LON_0 + 16;
const X_0 = LON_0 + 24;
const Y_0 = LON_0 + 32;
const UNIT = LON_0 + 40;

// Arrays with a number for each point.
const EAST: usize = 256;
const NORTH = EAST + ARRAY;
const SIN = NORTH + ARRAY;
const COS = SIN + ARRAY;
const SINH = COS + ARRAY;
const COSH = SINH + ARRAY;
/** Where the points that are left start among the coordinates. */
export const LEFT = COSH + ARRAY;
/** Up to four numbers for each point. */
export const COORDS = LEFT + ARRAY;

memory.grow(1);

function constant(place: usize): v128 {
  return v128.load64_splat(place);
}

function sumOfSines(terms: usize, sin: v128, cos: v128): v128 {
  const factor = mul(twice(sub(cos, sin)), add(cos, sin));
  let sum = both(0);
  let before = both(0);
  for (let k = 5; k >= 0; k--) {
    const now = add(sub(mul(factor, sum), before), constant(terms + 8 * k));
    before = sum;
    sum = now;
  }
  return mul(mul(twice(sin), cos), sum);
}

/** SIN, COS, SINH and COSH hold the functions of twice the northing and of twice the easting. */
function addComplexSines(terms: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const sin2 = v128.load(SIN + at);
    const cos2 = v128.load(COS + at);
    const sinh2 = v128.load(SINH + at);
    const cosh2 = v128.load(COSH + at);
    const real = mul(twice(cos2), cosh2);
    const imaginary = mul(mul(both(-2), sin2), sinh2);
    let re = both(0);
    let im = both(0);
    let reBefore = both(0);
    let imBefore = both(0);
    for (let k = 5; k >= 0; k--) {
      const reNow = add(sub(sub(mul(real, re), mul(imaginary, im)), reBefore), constant(terms + 8 * k));
      const imNow = sub(add(mul(imaginary, re), mul(real, im)), imBefore);
      reBefore = re;
      imBefore = im;
      re = reNow;
      im = imNow;
    }
    const a = mul(sin2, cosh2);
    const b = mul(cos2, sinh2);
    v128.store(EAST + at, add(v128.load(EAST + at), add(mul(a, im), mul(b, re))));
    v128.store(NORTH + at, add(v128.load(NORTH + at), sub(mul(a, re), mul(b, im))));
  }
}

/** Takes x and y of each point to EAST and NORTH, and returns the bytes of each array. */
function gather(count: i32, stride: i32): usize {
  for (let point = 0; point < count; point++) {
    store<f64>(EAST + 8 * point, load<f64>(COORDS + 8 * stride * point));
    store<f64>(NORTH + 8 * point, load<f64>(COORDS + 8 * stride * point, 8));
  }
  return 8 * count;
}

/** Puts the results in the place of x and y. The points without one stay as they were, and their number is returned. */
function scatter(count: i32, stride: i32): i32 {
  let left = 0;
  for (let point = 0; point < count; point++) {
    const x = load<f64>(EAST + 8 * point);
    const y = load<f64>(NORTH + 8 * point);
    if (abs(x + y) < Infinity) v128.store(COORDS + 8 * stride * point, f64x2(x, y));
    else store<i32>(LEFT + 4 * left++, stride * point);
  }
  return left;
}

export function project(count: i32, stride: i32): i32 {
  const bytes = gather(count, stride);
  for (let at: usize = 0; at < bytes; at += 16) {
    const lat = v128.load(NORTH + at);
    v128.store(EAST + at, mul(sub(v128.load(EAST + at), constant(LON_0)), both(RADIANS_PER_DEGREE)));
    v128.store(NORTH + at, onlyIf(isBelow(lat, both(90)), mul(lat, both(RADIANS_PER_DEGREE))));
  }
  sinCos(NORTH, SIN, COS, bytes);
  for (let at: usize = 0; at < bytes; at += 16) {
    const sinLat = v128.load(SIN + at);
    const cosLat = v128.load(COS + at);
    const turn = sumOfSines(TO_CONFORMAL, sinLat, cosLat);
    const square = mul(turn, turn);
    const sinTurn = mul(turn, sub(both(1), mul(div(square, both(6)), sub(both(1), div(square, both(20))))));
    const cosTurn = f64x2.sqrt(sub(both(1), mul(sinTurn, sinTurn)));
    v128.store(SIN + at, add(mul(sinLat, cosTurn), mul(cosLat, sinTurn)));
    v128.store(COS + at, sub(mul(cosLat, cosTurn), mul(sinLat, sinTurn)));
    v128.store(NORTH + at, add(v128.load(NORTH + at), turn));
  }
  // For now, these two hold the sine and the cosine of the longitude.
  sinCos(EAST, SINH, COSH, bytes);
  for (let at: usize = 0; at < bytes; at += 16) {
    const sin = v128.load(SIN + at);
    const cos = v128.load(COS + at);
    const along = mul(cos, v128.load(COSH + at));
    const tanh = mul(cos, v128.load(SINH + at));
    const coshSquared = div(both(1), add(mul(sin, sin), mul(along, along)));
    const further = atan2(mul(sin, sub(cos, along)), add(mul(cos, along), mul(sin, sin)));
    v128.store(EAST + at, atanh(tanh));
    v128.store(NORTH + at, add(v128.load(NORTH + at), further));
    v128.store(SIN + at, mul(mul(twice(sin), along), coshSquared));
    v128.store(COS + at, sub(mul(mul(twice(along), along), coshSquared), both(1)));
    v128.store(SINH + at, mul(twice(tanh), coshSquared));
    v128.store(COSH + at, sub(twice(coshSquared), both(1)));
  }
  addComplexSines(TO_PLANE, bytes);
  for (let at: usize = 0; at < bytes; at += 16) {
    const east = mul(v128.load(EAST + at), constant(RADIUS));
    const north = mul(sub(v128.load(NORTH + at), constant(NORTH_0)), constant(RADIUS));
    v128.store(EAST + at, div(add(east, constant(X_0)), constant(UNIT)));
    v128.store(NORTH + at, div(add(north, constant(Y_0)), constant(UNIT)));
  }
  return scatter(count, stride);
}

export function unproject(count: i32, stride: i32): i32 {
  const bytes = gather(count, stride);
  for (let at: usize = 0; at < bytes; at += 16) {
    const east = sub(mul(v128.load(EAST + at), constant(UNIT)), constant(X_0));
    const north = sub(mul(v128.load(NORTH + at), constant(UNIT)), constant(Y_0));
    v128.store(EAST + at, div(east, constant(RADIUS)));
    v128.store(NORTH + at, add(div(north, constant(RADIUS)), constant(NORTH_0)));
  }
  sinCos(NORTH, SIN, COS, bytes);
  for (let at: usize = 0; at < bytes; at += 16) {
    const sin = v128.load(SIN + at);
    const cos = v128.load(COS + at);
    const sinhEast = sinh(v128.load(EAST + at));
    v128.store(SIN + at, mul(twice(sin), cos));
    v128.store(COS + at, mul(sub(cos, sin), add(cos, sin)));
    v128.store(SINH + at, mul(twice(sinhEast), f64x2.sqrt(add(both(1), mul(sinhEast, sinhEast)))));
    v128.store(COSH + at, add(both(1), mul(twice(sinhEast), sinhEast)));
  }
  addComplexSines(FROM_PLANE, bytes);
  sinCos(NORTH, SIN, COS, bytes);
  for (let at: usize = 0; at < bytes; at += 16) {
    const sin = v128.load(SIN + at);
    const cos = v128.load(COS + at);
    const north = v128.load(NORTH + at);
    const sinhEast = sinh(v128.load(EAST + at));
    const sech = div(both(1), f64x2.sqrt(add(both(1), mul(sinhEast, sinhEast))));
    const fromAxis = f64x2.sqrt(add(mul(sinhEast, sinhEast), mul(cos, cos)));
    const lon = add(constant(LON_0), div(atan2(sinhEast, cos), both(RADIANS_PER_DEGREE)));
    const further = atan2(mul(sin, sub(cos, fromAxis)), add(mul(cos, fromAxis), mul(sin, sin)));
    v128.store(EAST + at, onlyIf(isBelow(lon, both(180)), lon));
    v128.store(NORTH + at, onlyIf(isBelow(north, both(HALF_PI)), add(north, further)));
    v128.store(SIN + at, mul(sin, sech));
    v128.store(COS + at, mul(fromAxis, sech));
  }
  for (let at: usize = 0; at < bytes; at += 16) {
    const turn = sumOfSines(FROM_CONFORMAL, v128.load(SIN + at), v128.load(COS + at));
    v128.store(NORTH + at, div(add(v128.load(NORTH + at), turn), both(RADIANS_PER_DEGREE)));
  }
  return scatter(count, stride);
}
