/** How many of a long random test's runs to play: all with `UCRI2_ALL_SEEDS`, as in CI, and else the first fifth. */
export function runsOf(all) {
  return process.env.UCRI2_ALL_SEEDS ? all : Math.ceil(all / 5);
}

export function seedsUpTo(last) {
  return Array.from({ length: runsOf(last) }, (_, index) => index + 1);
}
