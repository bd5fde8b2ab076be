// The page writes numbers just as the charts and the report do.
export * from '../figures/format';
