package phasor.family;

/** The likelihood of some rows, as a function of their scores. */
public interface ScoreLikelihood {
  ScoreDerivatives at(double[] scores);
}
