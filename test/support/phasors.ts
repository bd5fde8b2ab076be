/**
 * An AC power flow by complex currents and voltages in kV, which shares nothing with DistFlow. Lines must be listed from
 * the root outwards. `extraKw` is by node id. It gives each node's `pu`, each line's results, and the `margin` that is
 * left to the nearest limit, which is negative beyond one.
 */
export function phasorFlow(grid, factor, extraKw = {}) {
  const byId = (valueOf) => Object.fromEntries(grid.nodes.map((node) => [node.id, valueOf(node)]));
  const drawn = () =>
    byId(({ id, kw, kvar, capacitorKvar = 0 }) => [kw * factor + (extraKw[id] ?? 0), kvar * factor - capacitorKvar]);
  const summed = (own) => {
    for (const { from, to } of grid.lines.toReversed()) own[from] = own[from].map((part, at) => part + own[to][at]);
    return own;
  };
  const [power, kv] = [drawn(), byId(() => [grid.rootVoltage * grid.baseKv, 0])];
  let amps;
  for (let round = 0; round < 40; round++) {
    amps = summed(
      byId(({ id }) => {
        const [[p, q], [a, b]] = [power[id], kv[id]];
        return [p * a + q * b, p * b - q * a].map((part) => part / (a * a + b * b));
      }),
    );
    for (const { from, to, rOhm, xOhm } of grid.lines) {
      const [c, d] = amps[to];
      kv[to] = [kv[from][0] - (rOhm * c - xOhm * d) / 1000, kv[from][1] - (rOhm * d + xOhm * c) / 1000];
    }
  }
  const pu = byId(({ id }) => Math.hypot(...kv[id]) / grid.baseKv);
  const lines = grid.lines.map(({ from, to, rOhm }) => {
    const [[a, b], [c, d]] = [kv[from], amps[to]];
    return { kw: a * c + b * d, kvar: b * c - a * d, lossKw: (rOhm * (c * c + d * d)) / 1000 };
  });
  const lossless = summed(drawn());
  const margins = {
    voltage: Math.min(...Object.values(pu).flatMap((each) => [each - grid.vMin, grid.vMax - each])),
    line: Math.min(...grid.lines.map(({ to, maxKva = Infinity }) => 1 - Math.hypot(...lossless[to]) / maxKva)),
  };
  return { pu, lines, margins, margin: Math.min(margins.voltage, margins.line) };
}

/** The same for one minute of a plan of one day type, with more drawn at some nodes. */
export function phasorsAt({ busCase, plan }, scenario, minute, moreKw = {}) {
  const { name, load } = busCase.scenarios[scenario];
  const [extraKw, step] = [{ ...moreKw }, minute / busCase.stepMinutes];
  for (const { stop, importKw, exportKw } of plan.dispatch.find((each) => each.scenario === name).sites) {
    const { node } = busCase.sites.find((site) => site.stop === stop);
    extraKw[node] = (extraKw[node] ?? 0) + (importKw?.[step] ?? 0) - (exportKw?.[step] ?? 0);
  }
  return phasorFlow(busCase.grid, load[Math.floor((minute * load.length) / 1440)], extraKw);
}
