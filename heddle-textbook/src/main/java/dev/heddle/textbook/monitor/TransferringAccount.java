package dev.heddle.textbook.monitor;

import static dev.heddle.Property.DEADLOCK_FREE;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;

/**
 * Broken: a transfer withdraws from another account while it holds its own lock, so opposite
 * transfers can wait for each other however much money there is.
 */
@Guarantee(
    fails = DEADLOCK_FREE,
    program = TransferringAccount.Opposite.class,
    id = "account-transfer",
    bookSection = "exercise 95")
public final class TransferringAccount extends SavingsAccount {
  /** Creates an empty account. */
  public TransferringAccount() {}

  /** Moves {@code amount} from {@code source} to this account. */
  public void transferFrom(SavingsAccount source, int amount) {
    monitor.run(
        () -> {
          source.withdraw(amount);
          deposit(amount);
        });
  }

  static final class Opposite {
    private Opposite() {}

    public static void main(String[] arguments) {
      TransferringAccount one = new TransferringAccount();
      TransferringAccount other = new TransferringAccount();
      one.deposit(1000);
      other.deposit(1000);
      Together.run(() -> one.transferFrom(other, 1), () -> other.transferFrom(one, 1));
    }
  }
}
