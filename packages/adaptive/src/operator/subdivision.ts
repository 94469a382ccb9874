// Adaptive quadrature on the segments of an integral: pieces are cut until the error of each is negligible.

import { WORTHLESS } from "../engine/outcome";
import { oscillating } from "../failure/places";
import { type Job, spend } from "../interval/job";
import { type Integrand, type Piece, type PieceMaker, readsGap } from "./piece";
import type { Segment } from "./segments";

/** An integral as a list of pieces. Their nodes stay in the job's maker until the next one is made. */
export interface Subdivided {
  readonly pieces: readonly Piece[];
  readonly mass: number;
  readonly error: number;
  /** The error that no cut removed, rounding of the nodes included. */
  readonly unresolved: number;
}

/** The most cuts for one integral, which bounds the work spent on noise or on a singularity. */
const MAX_CUTS = 400;
/** A piece that spans fewer doubles than this would have nodes that round to its ends. */
const SHORTEST = 2 ** 12;
/** A piece may be this many times as long as its distance from a singular factor. */
const GRADING = 4;
/** A node of a piece, where the unknown is interpolated, costs as much as this many kernel values. */
const NODE_COST = 3;

/** Noise is below this share of an integral; or, where the terms of a kernel cancel, the second of the largest one. */
const NOISY = 1e-10;
const CANCELLED = 16 * Number.EPSILON;

/** @param negligible An error that does not matter, however small the integral. */
export function subdivide(
  job: Job,
  integrand: Integrand,
  segments: readonly Segment[],
  negligible = 0,
): Subdivided {
  const { maker, cusps } = job;
  const { quadrature: tolerance } = job.goal;
  maker.used = 0;
  const pieces: Piece[] = [];
  // On a logarithmic panel an integral may be tiny and still matter.
  const isOrdinary = segments.every(({ cell }) => cell.panel.rate === 0);
  const cancelled = isOrdinary ? CANCELLED * (job.masses.get(integrand.term) ?? 0) : 0;
  const stretch = cusps.get(integrand.term) ?? 1;
  for (const segment of segments) {
    const clearance = clearanceOf(segment);
    for (let near = 0, far = 0; near < segment.length; near = far) {
      far = Math.min(segment.length, near + GRADING * (near + clearance));
      pieces.push(
        maker.make(integrand, segment, near, far, near === 0 && stretch > 1 && mayRoot(segment) ? stretch : 1),
      );
    }
  }

  let settled: Set<Piece> | undefined;
  for (let cuts = 0; ; ) {
    let mass = 0;
    for (const piece of pieces) mass += piece.mass;
    const allowed = Math.max(tolerance * mass, negligible);
    const before = cuts;
    for (let k = 0, known = pieces.length; k < known && before < MAX_CUTS; k++) {
      const piece = pieces[k];
      const { segment, near, far, error } = piece;
      if (!(error > allowed) || settled?.has(piece) || !isDivisible(integrand, piece)) continue;
      cuts++;
      const rooted = rootedFor(maker, integrand, piece);
      if (rooted) {
        cusps.set(integrand.term, rooted.stretch);
        pieces[k] = rooted;
        continue;
      }
      const cut = cutOf(piece);
      const inner = maker.make(integrand, segment, near, cut, piece.stretch);
      const outer = maker.make(integrand, segment, cut, far);
      // A small misfit that both parts inherit in full is noise. That of a kink or a peak passes to one alone.
      const isSmall = error < Math.max(NOISY * mass, cancelled);
      if (isSmall && Math.min(densityOf(inner), densityOf(outer)) > densityOf(piece) / 4)
        settled = (settled ?? new Set()).add(inner).add(outer);
      pieces[k] = inner;
      pieces.push(outer);
    }
    if (cuts > before) continue;
    if (cuts === 0 && isOrdinary && CANCELLED * mass > cancelled) job.masses.set(integrand.term, mass);
    return summary(job, integrand, pieces, mass, Math.max(allowed, cancelled), cuts >= MAX_CUTS);
  }
}

/** One piece holds this many widths of a ridge. */
const RIDGE_WIDTHS = 4;

/** Trouble at the origin is likely, so the pieces are graded towards it, down to the width of a ridge if that is known. */
function cutOf({ segment: { gap, width, speed }, near, far }: Piece): number {
  const ridge = (RIDGE_WIDTHS * width) / speed;
  if (near === 0 && ridge > 0 && 2 * ridge < far) return ridge;
  if (near === 0) return gap === 0 ? far / GRADING : far / 2;
  return Math.min((near + far) / 2, (1 + GRADING) * near);
}

const densityOf = ({ error, near, far }: Piece): number => error / (far - near);

/** A ridge is no cusp, though a root gains on it too. */
function mayRoot({ gap, centres, width, length, speed }: Segment): boolean {
  const hasRidge = width > 0 && CUSP_WIDTHS * width < length * speed;
  return gap === 0 && !hasRidge && centres.every(({ lead, kind }) => lead !== 0 || kind === "power");
}

/** A segment of up to so many widths of a ridge may still be one piece in a root. */
const CUSP_WIDTHS = 16;
/** With a higher root, too few nodes are left for the rest of a piece. */
const MOST_STRETCH = 4;

/** A kernel such as exp(-(x - t)^1.5) is far smoother in a root of x - t. This is the piece in that root, if it gains. */
function rootedFor(maker: PieceMaker, integrand: Integrand, piece: Piece): Piece | undefined {
  const { segment, near, far, error, mass } = piece;
  if (
    piece.stretch >= MOST_STRETCH ||
    near > 0 ||
    far < segment.length ||
    error > 1e-3 * mass ||
    !mayRoot(segment)
  )
    return undefined;
  const rooted = maker.make(integrand, segment, near, far, 2 * piece.stretch);
  return rooted.error < error / 1e2 ? rooted : undefined;
}

function summary(
  job: Job,
  { x, imposed }: Integrand,
  pieces: Piece[],
  mass: number,
  allowed: number,
  isSpent: boolean,
): Subdivided {
  spend(job, NODE_COST * job.maker.used);
  let variance = 0;
  let error = 0;
  let missed = 0;
  let worst: Piece | undefined;
  for (const piece of pieces) {
    variance += piece.noise * piece.noise;
    error = Math.max(error, piece.error);
    if (!(piece.error > allowed)) continue;
    missed += piece.error;
    if (!worst || piece.error > worst.error) worst = piece;
  }
  if (worst && imposed && missed / mass > (job.spent.trouble?.share ?? 0)) {
    const { segment, near, far } = worst;
    const t = segment.origin.anchor + segment.origin.offset + segment.direction * near * segment.speed;
    job.spent.trouble = { share: missed / mass, x, t, narrow: far - near < 1e-8 };
  }
  // Every other row would take as long, and fail as well.
  if (worst && imposed && isSpent && worst.far - worst.near >= 1e-8 && missed > WORTHLESS * mass)
    throw oscillating(job, x);
  return { pieces, mass, error, unresolved: Math.sqrt(variance) + missed };
}

/** How far behind the origin, in s, the nearest singular factor lies that is close but does not touch. */
function clearanceOf({ centres, speed, direction, offset, cell: { panel } }: Segment): number {
  const isLinear = panel.rate === 0 && panel.power === 1;
  let least = Number.POSITIVE_INFINITY;
  for (const { lead } of centres) {
    const distance = -direction * lead;
    if (distance > 0 && (isLinear || distance < Math.abs(offset) / 2))
      least = Math.min(least, distance / speed);
  }
  return Math.max(least, 1e-40);
}

function isDivisible({ term }: Integrand, { segment, near, far }: Piece): boolean {
  const { cell, gap, speed, origin } = segment;
  if (far - near < Math.max(SHORTEST * Number.EPSILON * far, 1e-120 ** (1 / cell.panel.power))) return false;
  if (readsGap(term, gap)) return true;
  if ((cell.panel.rate !== 0 || cell.panel.power > 1) && (gap !== 0 || term.separable)) return true;
  return (far - near) * speed > SHORTEST * Number.EPSILON * Math.abs(origin.anchor + origin.offset);
}
