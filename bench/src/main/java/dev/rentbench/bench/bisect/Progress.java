package dev.rentbench.bench.bisect;

/** Receives what a bisection has to tell the user while it runs. It may be called from several threads. */
public interface Progress {
    void note(String message);

    void warn(String warning);

    /** Reports how much of the present measurement is done, in units such as "cases". */
    void advance(long done, long total, String units);
}
