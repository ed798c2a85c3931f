// Shrinks the rows' means towards each other. They may come from one population or from two, such as candidates that
// work and others that are broken, so each posterior is an average over both accounts.
import { midpoint } from "@matroidal/core/toolkit";
import { softmax } from "../distributions/distribution.js";
import { fitPopulation, logLikelihoodUnder, type Population, type Trials } from "./beta-binomial.js";
import { binomialVariance } from "./noise.js";

/** It takes so many rows to tell two populations apart, and more than so many add little. */
const ROWS_FITTED = { fewestForTwo: 8, most: 1000 };
const EM_PASSES = 4;
/** A second population adds a share, a centre and a spread. */
const MORE_PARAMETERS = 3;
/** The populations' shape is a guess, so the shrinking may be off by this share of itself, in all rows at once. */
const SHAPE_DOUBT = 0.4;

/** What is believed of one true mean, on the scale from 0 to 1. */
export interface Shrunk {
  readonly mean: number;
  readonly variance: number;
  /** The part of `variance` that comes from doubt about the populations, which rows share. */
  readonly sharedVariance: number;
}

/** Populations, with their shares of the rows. */
type Account = readonly { readonly share: number; readonly population: Population }[];

/** Some of `rows` must have trials. Those without get the prior. */
export function shrinkMeans(rows: readonly Trials[]): Shrunk[] {
  const read = rows.filter(({ trials }) => trials > 0);
  const stride = Math.ceil(read.length / ROWS_FITTED.most);
  const fitted = read.filter((_, i) => i % stride === 0);
  const everyRow = fitted.map(() => 1);
  const one: Account = [{ share: 1, population: fitPopulation(fitted, everyRow) }];
  const two = fitted.length >= ROWS_FITTED.fewestForTwo ? splitInTwo(fitted, one) : undefined;
  const accounts = two ? [one, two] : [one];
  // The Bayesian information criterion.
  const penalty = (MORE_PARAMETERS * Math.log(fitted.length)) / 2;
  const chances = softmax(accounts.map((account, i) => logLikelihoodOf(account, fitted) - i * penalty));
  const posteriors = accounts.map(posteriorUnder);
  return rows.map((row) => {
    const { mean, variance, sharedVariance } = average(
      posteriors.map((posteriorOf) => posteriorOf(row)),
      chances,
      true,
    );
    const doubt = row.trials > 0 ? (SHAPE_DOUBT * (mean - row.mean)) ** 2 : 0;
    return { mean, variance: variance + doubt, sharedVariance: sharedVariance + doubt };
  });
}

/** By expectation-maximisation, from a cut halfway between the least and the greatest mean. */
function splitInTwo(rows: readonly Trials[], one: Account): Account | undefined {
  const means = rows.map(posteriorUnder(one)).map(({ mean }) => mean);
  const cut = midpoint(Math.min(...means), Math.max(...means));
  let memberships = means.map((mean): number[] => (mean < cut ? [1, 0] : [0, 1]));
  for (let pass = 1; ; pass++) {
    const sides = [0, 1].map((side) => memberships.map((chances) => chances[side]));
    const sizes = sides.map((membership) => membership.reduce((total, chance) => total + chance));
    if (Math.min(...sizes) < 0.5) return undefined;
    const two = sides.map((membership, side) => ({
      share: sizes[side] / rows.length,
      population: fitPopulation(rows, membership),
    }));
    if (pass === EM_PASSES) return two;
    memberships = rows.map(logOddsUnder(two)).map(softmax);
  }
}

/** For each population, the logarithm of the chance that a row comes from it and reads as it did. */
function logOddsUnder(account: Account): (row: Trials) => number[] {
  const likelihoods = account.map(({ population }) => logLikelihoodUnder(population.likeliest));
  return (row) => account.map(({ share }, i) => Math.log(share) + likelihoods[i](row));
}

function logLikelihoodOf(account: Account, rows: readonly Trials[]): number {
  return rows
    .map(logOddsUnder(account))
    .reduce((total, odds) => total + Math.max(...odds) - Math.log(Math.max(...softmax(odds))), 0);
}

function posteriorUnder(account: Account): (row: Trials) => Shrunk {
  const logOddsOf = logOddsUnder(account);
  return (row) => {
    const posteriors = account.map(({ population }) => posteriorIn(population, row));
    return account.length === 1 ? posteriors[0] : average(posteriors, softmax(logOddsOf(row)), false);
  };
}

function posteriorIn({ priors, chances }: Population, row: Trials): Shrunk {
  const posteriors = priors.map(({ centre, strength, precision }): Shrunk => {
    const pull = strength / (strength + row.trials);
    const mean = row.mean + pull * (centre - row.mean);
    const sharedVariance = (pull * pull * binomialVariance(centre)) / precision;
    return {
      mean,
      variance: binomialVariance(mean) / (strength + row.trials + 1) + sharedVariance,
      sharedVariance,
    };
  });
  return average(posteriors, chances, true);
}

/** The moments of a mixture. `isShared` says whether the doubt about which part holds is the same for all rows. */
function average(parts: readonly Shrunk[], chances: readonly number[], isShared: boolean): Shrunk {
  let [mean, between, variance, sharedVariance] = [0, 0, 0, 0];
  for (let i = 0; i < parts.length; i++) mean += chances[i] * parts[i].mean;
  for (let i = 0; i < parts.length; i++) {
    between += chances[i] * (parts[i].mean - mean) ** 2;
    variance += chances[i] * parts[i].variance;
    sharedVariance += chances[i] * parts[i].sharedVariance;
  }
  return { mean, variance: variance + between, sharedVariance: sharedVariance + (isShared ? between : 0) };
}
