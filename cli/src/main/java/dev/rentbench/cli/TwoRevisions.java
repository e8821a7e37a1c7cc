package dev.rentbench.cli;

import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.RevisionGate.Revision;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.work.PlayDifference;
import dev.rentbench.bench.work.WorkMeter;
import dev.rentbench.bench.work.WorkRun;
import dev.rentbench.core.BadInputException;
import java.nio.file.Path;
import java.util.List;

/** The working tree of a checkout, and the commit that {@code bench --against} compares it with. */
record TwoRevisions(Checkout checkout, String commit) {
    /** The builds of the older commit and of the working tree. */
    record Built(Revision before, Revision after) {
        /** Plays the built-ins' seeded matches in both builds, and describes any differences in the results. */
        List<String> playDifferences(Console console) throws InterruptedException {
            console.note("Checking that both revisions play alike.");
            try (ProgressBar bar = new ProgressBar(console, "cases")) {
                List<WorkRun> runs = WorkMeter.of(List.of())
                        .measureBoth(before.build(), after.build(), false, name -> true, bar::reportOnceStarted);
                console.warn(runs.get(0).failuresAsOlder());
                return PlayDifference.summary(PlayDifference.between(runs.get(0), runs.get(1)));
            }
        }
    }

    static TwoRevisions against(String revision) throws InterruptedException {
        Checkout checkout = Checkout.ofThisBuild()
                .or(() -> Checkout.around(Path.of("")))
                .orElseThrow(() -> new BadInputException("--against compares revisions of rentbench, and "
                        + Path.of("").toAbsolutePath()
                        + " is not in a checkout of it; for your own JMH results, use 'rentbench compare'"));
        return new TwoRevisions(checkout, checkout.resolve(revision));
    }

    Built build(Console console) throws InterruptedException {
        console.note("Building the working tree " + checkout.root() + ", and " + Provenance.shorten(commit) + " in "
                + Checkout.cache());
        Revision after = new Revision(checkout.buildWorkingTree(), checkout.workingTree());
        return new Built(new Revision(checkout.build(commit, Checkout.cache()), checkout.at(commit)), after);
    }
}
