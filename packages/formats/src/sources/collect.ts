/** Gathers the pieces of a stream in one array, without holding them twice if their length is known. */
export class Collector {
  length = 0;
  private store: Uint8Array;

  constructor(expected = 0) {
    this.store = new Uint8Array(expected);
  }

  add(piece: Uint8Array): void {
    const end = this.length + piece.length;
    if (end > this.store.length) {
      const larger = new Uint8Array(Math.ceil(1.5 * end));
      larger.set(this.bytes);
      this.store = larger;
    }
    this.store.set(piece, this.length);
    this.length = end;
  }

  get bytes(): Uint8Array {
    return this.store.subarray(0, this.length);
  }
}
