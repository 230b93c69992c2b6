package dev.heddle.textbook.monitor;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.textbook.internal.Monitor;
import dev.heddle.textbook.internal.Together;

/** An account whose withdrawals wait for funds, and ordinary ones also for all preferred ones. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = SavingsAccount.PreferredGoesFirst.class,
    id = "savings-account",
    bookSection = "exercise 95")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    operations = "deposit,withdraw,balance")
public sealed class SavingsAccount permits TransferringAccount {
  final Monitor monitor = new Monitor();
  private long balance;
  private int preferred;

  /** Creates an empty account. */
  public SavingsAccount() {}

  /** Returns the balance. */
  public long balance() {
    return monitor.get(() -> balance);
  }

  /** Adds to the balance. */
  public void deposit(int amount) {
    Arguments.atLeast(0, amount, "amount");
    monitor.change(() -> balance += amount);
  }

  /**
   * Waits until the balance is enough and no preferred withdrawal is waiting, and takes from it.
   */
  public void withdraw(int amount) {
    Arguments.atLeast(0, amount, "amount");
    monitor.when(() -> balance >= amount && preferred == 0, () -> balance -= amount);
  }

  /** Waits until the balance is enough, and takes from it. */
  public void withdrawPreferred(int amount) {
    Arguments.atLeast(0, amount, "amount");
    monitor.change(
        () -> {
          preferred++;
          monitor.awaitUntil(() -> balance >= amount);
          preferred--;
          balance -= amount;
        });
  }

  /** If the ordinary withdrawal took the first deposit, the second would never come. */
  static final class PreferredGoesFirst {
    private PreferredGoesFirst() {}

    public static void main(String[] arguments) {
      SavingsAccount account = new SavingsAccount();
      Together.run(
          () -> {
            account.monitor.when(() -> account.preferred > 0, () -> account.deposit(1));
          },
          () -> account.withdraw(1),
          () -> {
            account.monitor.change(
                () -> {
                  account.monitor.signalAll();
                  account.withdrawPreferred(1);
                });
            account.deposit(1);
          });
      assert account.balance() == 0 : "the books do not balance";
    }
  }
}
