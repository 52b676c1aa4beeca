/* When the solver takes two figures for the same. */
#pragma once

/* Costs and values that differ by a smaller share than this are equal. */
#define EPSILON 1e-9

/* The share by which a sum over a whole job may be off. */
#define SUMMING_ERROR 1e-11

/* A figure of the LP that is this near a whole number is one: ten times GLPK's own tolerance. */
#define INTEGRALITY 1e-6

/* A pattern must gain this share of the cost scale to enter the LP: three times GLPK's tolerance,
 * so that the simplex is sure to take it. */
#define LEAST_GAIN 3e-7
