package dev.rentbench.algorithms.internal.weights;

/** Computes the stationary distribution of a Markov chain, for the swap-regret learner and its tau-leap model. */
final class MarkovChains {
    private MarkovChains() {}

    /**
     * Writes the chain's stationary distribution to {@code probabilities}, and overwrites the transition matrix while
     * doing so. It uses the elimination method of Grassmann, Taksar and Heyman, which has no subtractions and so loses
     * no accuracy to cancellation.
     */
    static void solveStationary(double[][] chain, double[] probabilities) {
        for (int last = chain.length - 1; last > 0; last--) {
            double leaving = 0;
            for (int to = 0; to < last; to++) {
                leaving += chain[last][to];
            }
            for (int from = 0; from < last; from++) {
                chain[from][last] /= leaving;
                for (int to = 0; to < last; to++) {
                    chain[from][to] += chain[from][last] * chain[last][to];
                }
            }
        }
        probabilities[0] = 1;
        double total = 1;
        for (int state = 1; state < chain.length; state++) {
            probabilities[state] = 0;
            for (int from = 0; from < state; from++) {
                probabilities[state] += probabilities[from] * chain[from][state];
            }
            total += probabilities[state];
        }
        for (int state = 0; state < chain.length; state++) {
            probabilities[state] /= total;
        }
    }
}
