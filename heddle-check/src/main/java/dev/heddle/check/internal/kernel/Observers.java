package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Observer;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Step;
import java.util.ArrayList;
import java.util.List;

/** The observers of one execution, as one. */
public final class Observers implements Observer {
  private final List<Observer> all = new ArrayList<>();

  /** Adds one for the rest of the execution, unless it is there already. */
  public void add(Observer observer) {
    if (!all.contains(observer)) {
      all.add(observer);
    }
  }

  public void reset(List<Observer> first) {
    all.clear();
    for (int i = 0; i < first.size(); i++) {
      all.add(first.get(i));
      first.get(i).restart();
    }
  }

  @Override
  public void step(Step step) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).step(step);
    }
  }

  @Override
  public void chose(Schedule.Choice choice) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).chose(choice);
    }
  }

  @Override
  public void allocated(Object object) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).allocated(object);
    }
  }

  /** Only the first observer can stamp the rounds of loops. */
  @Override
  public long loopHead(long repeated) {
    return all.isEmpty() ? NO_STAMP : all.get(0).loopHead(repeated);
  }
}
