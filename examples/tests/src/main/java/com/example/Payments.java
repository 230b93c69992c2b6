package com.example;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;

/** Charges each order once, however often it is paid. */
public final class Payments {
  private static final Logger LOG = Logger.getLogger(Payments.class.getName());

  /** Where the money is taken. */
  public interface Gateway {
    void charge(String order);
  }

  private final Set<String> paid = ConcurrentHashMap.newKeySet();
  private final Gateway gateway;

  public Payments(Gateway gateway) {
    this.gateway = gateway;
  }

  public void pay(String order) {
    // To see a counterexample, ask contains first, and add afterwards.
    if (paid.add(order)) {
      LOG.info("charging " + order);
      gateway.charge(order);
    }
  }
}
