/** A buffer that is used again and again, and grows when it has to. */
export class WorkBuffer {
  bytes = Buffer.alloc(0);
  view = new DataView(new ArrayBuffer(0));

  /** Makes room for `length` bytes in all, and keeps what is there. */
  reserve(length: number): this {
    if (length <= this.bytes.length) return this;
    this.bytes = Buffer.concat([this.bytes], length * 2);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    return this;
  }
}
