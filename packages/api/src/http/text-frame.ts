const FINAL_TEXT = 0x81;
const [SHORT, LONG] = [126, 127];

/** A WebSocket message in one piece (RFC 6455, 5.2). `ws` writes its head and its text apart, which costs more. */
export function textFrame(text: string): Buffer {
  const size = Buffer.byteLength(text);
  const head = size < SHORT ? 2 : size <= 0xffff ? 4 : 10;
  const frame = Buffer.allocUnsafe(head + size);
  frame[0] = FINAL_TEXT;
  frame[1] = head === 2 ? size : head === 4 ? SHORT : LONG;
  if (head === 4) frame.writeUInt16BE(size, 2);
  if (head === 10) frame.writeBigUInt64BE(BigInt(size), 2);
  frame.write(text, head);
  return frame;
}
