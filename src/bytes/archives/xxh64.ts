const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE = 32;

function wrap(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

function rotate(value: bigint, bits: bigint): bigint {
  return wrap((wrap(value) << bits) | (wrap(value) >> (64n - bits)));
}

/** Written out, so that V8 keeps it in machine words. */
function round(lane: bigint, input: bigint): bigint {
  const sum = BigInt.asUintN(64, lane + BigInt.asUintN(64, input * PRIME_2));
  return BigInt.asUintN(64, BigInt.asUintN(64, BigInt.asUintN(64, sum << 31n) | (sum >> 33n)) * PRIME_1);
}

/** XXH64 with seed 0: the checksum of zstd, which fzstd does not verify. */
export class Xxh64 {
  readonly #lanes = BigUint64Array.of(PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1);
  #rest = Buffer.alloc(0);
  #length = 0;

  add(chunk: Uint8Array): void {
    const bytes = Buffer.concat([this.#rest, chunk]);
    const end = bytes.length - (bytes.length % STRIPE);
    const words = new DataView(bytes.buffer, bytes.byteOffset, end);
    const lanes = this.#lanes;
    for (let at = 0; at < end; at += 8) {
      const lane = (at >> 3) & 3;
      lanes[lane] = round(lanes[lane] as bigint, words.getBigUint64(at, true));
    }
    this.#rest = bytes.subarray(end);
    this.#length += chunk.length;
  }

  /** The low 32 bits. */
  digest(): number {
    let hash = wrap((this.#length < STRIPE ? PRIME_5 : this.#mergeLanes()) + BigInt(this.#length));
    let rest = this.#rest;
    for (; rest.length >= 8; rest = rest.subarray(8)) {
      hash = wrap(rotate(hash ^ round(0n, rest.readBigUInt64LE()), 27n) * PRIME_1 + PRIME_4);
    }
    for (; rest.length >= 4; rest = rest.subarray(4)) {
      hash = wrap(rotate(hash ^ (BigInt(rest.readUInt32LE()) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
    }
    for (const byte of rest) hash = wrap(rotate(hash ^ (BigInt(byte) * PRIME_5), 11n) * PRIME_1);
    hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
    hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
    return Number(BigInt.asUintN(32, hash ^ (hash >> 32n)));
  }

  #mergeLanes(): bigint {
    const [a = 0n, b = 0n, c = 0n, d = 0n] = this.#lanes;
    const sum = wrap(rotate(a, 1n) + rotate(b, 7n) + rotate(c, 12n) + rotate(d, 18n));
    return this.#lanes.reduce((hash, lane) => wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4), sum);
  }
}
