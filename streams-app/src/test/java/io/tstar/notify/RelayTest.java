package io.tstar.notify;

import static io.tstar.alert.Alert.Type.CLEARED;
import static io.tstar.alert.Alert.Type.REPLACE_NOW;
import static io.tstar.alert.Alert.Type.REPLACE_SOON;
import static io.tstar.notify.Alerts.TODAY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.tstar.alert.Alert;
import io.tstar.notify.DeliveryException.Fault;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The notifier's logic, on a clock of the test's own. Alerts are held for 30 seconds. */
class RelayTest {
  private static final TopicPartition PARTITION = new TopicPartition("alerts", 0);
  private static final Pacing PACING =
      new Pacing(Duration.ofSeconds(30), Duration.ofMinutes(30), 10);

  private final List<ConsumerRecord<byte[], byte[]>> log = new ArrayList<>();
  private final List<Message> received = new ArrayList<>();
  private final List<Message> refused = new ArrayList<>();
  private final List<Long> triedAtSecond = new ArrayList<>();
  private final MeterRegistry registry = new SimpleMeterRegistry();
  private final Meters meters = Meters.register(registry, "ops");
  private Predicate<Message> refusing = message -> false;
  private Fault fault = Fault.RECEIVER;
  private Supplier<DigestSize> digestSize = DigestSize::splitting;
  private Duration retryAfter = Duration.ZERO;
  private Route route = new Route(Set.of(), Set.copyOf(Notice.TYPES));
  private long second;
  private long logStart;
  private MockConsumer<byte[], byte[]> consumer;
  private Relay relay;

  @BeforeEach
  void restart() {
    OffsetAndMetadata committed = consumer == null ? null : committed();
    consumer =
        new MockConsumer<>("earliest") {
          @Override
          public synchronized Map<TopicPartition, OffsetAndMetadata> committed(
              Set<TopicPartition> of) {
            Map<TopicPartition, OffsetAndMetadata> latest = new HashMap<>(super.committed(of));
            if (committed != null) {
              latest.putIfAbsent(PARTITION, committed);
            }
            return latest;
          }
        };
    Receiver receiver = new Receiver("ops", route, PACING, new FakeChannel());
    relay =
        new Relay(
            receiver, consumer, PARTITION.topic(), meters, () -> Alerts.NOW.plusSeconds(second));
    consumer.updateBeginningOffsets(Map.of(PARTITION, logStart));
    consumer.subscribe(List.of(PARTITION.topic()), relay);
    consumer.rebalance(List.of(PARTITION));
    log.subList((int) logStart, log.size()).forEach(consumer::addRecord);
  }

  @Test
  void anAlertIsHeldThenDeliveredThenCommitted() throws InterruptedException {
    raise(REPLACE_NOW, "A");
    pass(29);
    assertThat(received).isEmpty();
    assertThat(registry.get("tstar.notifications.pending").gauge().value()).isOne();

    pass(2);
    assertThat(heard()).containsExactly("REPLACE_NOW A");
    assertThat(committed().offset()).isOne();
    assertThat(registry.get("tstar.notifications").tag("outcome", "delivered").counter().count())
        .isOne();

    restart();
    pass(60);
    assertThat(received).hasSize(1);
  }

  @Test
  void onlyWhatStillStandsAfterTheWaitIsTold() throws InterruptedException {
    raise(REPLACE_NOW, "A");
    raise(REPLACE_SOON, "B");
    pass(10);
    raise(CLEARED, "A");
    raise(REPLACE_NOW, "B");
    pass(60);

    assertThat(heard()).containsExactly("REPLACE_NOW B");
    assertThat(committed().offset()).isEqualTo(4);
  }

  @Test
  void aClearingGoesOnlyToThoseToldOfTheOpeningEvenAfterARestart() throws InterruptedException {
    route = new Route(Set.of("van"), Set.of("REPLACE_NOW", "CLEARED"));
    restart();
    raise(REPLACE_NOW, "A");
    raise(REPLACE_SOON, "B");
    append(Alerts.json(REPLACE_NOW, "C", "bus", TODAY));
    pass(60);
    restart();
    append(Alerts.json(CLEARED, "A", "bus", TODAY));
    raise(CLEARED, "B");
    raise(CLEARED, "C");
    pass(60);

    assertThat(heard()).containsExactly("REPLACE_NOW A", "CLEARED A");
  }

  @Test
  void anEscalationThatClearsAtOnceStillClearsTheWarning() throws InterruptedException {
    raise(REPLACE_SOON, "A");
    pass(60);
    raise(REPLACE_NOW, "A");
    raise(CLEARED, "A");
    pass(60);

    assertThat(heard()).containsExactly("REPLACE_SOON A", "CLEARED A");
  }

  @Test
  void aClearingIsToldWhenItsOpeningHasExpiredFromTheTopic() throws InterruptedException {
    raise(REPLACE_NOW, "A");
    pass(60);
    logStart = 1;
    restart();
    raise(CLEARED, "A");
    pass(60);

    assertThat(heard()).containsExactly("REPLACE_NOW A", "CLEARED A");
  }

  @Test
  void aFailedTryMayHaveArrivedSoItsClearingIsTold() throws InterruptedException {
    refusing = message -> true;
    raise(REPLACE_NOW, "never tried");
    raise(REPLACE_NOW, "A");
    raise(REPLACE_NOW, "B");
    raise(CLEARED, "never tried");
    pass(40);
    raise(CLEARED, "A");
    pass(100);
    restart();
    refusing = message -> false;
    pass(60);

    assertThat(heard()).containsExactlyInAnyOrder("REPLACE_NOW B", "CLEARED A");
  }

  @Test
  void retriesBackOffToFiveMinutesAndGoOnAtOnceAfterARestart() throws InterruptedException {
    refusing = message -> true;
    raise(REPLACE_NOW, "A");
    pass(1_200);
    assertThat(
            IntStream.range(1, triedAtSecond.size())
                .mapToLong(i -> triedAtSecond.get(i) - triedAtSecond.get(i - 1)))
        .containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 64L, 128L, 256L, 300L, 300L);
    assertThat(committed().offset()).isZero();

    refusing = message -> false;
    restart();
    pass(1);
    assertThat(received).containsExactly(refused.get(0));
  }

  @Test
  void aReceiverCanAskForALongerWait() throws InterruptedException {
    refusing = message -> true;
    retryAfter = Duration.ofSeconds(20);
    raise(REPLACE_NOW, "A");
    pass(60);

    assertThat(triedAtSecond).containsExactly(30L, 50L);
  }

  @Test
  void oneRefusedAlertBlocksNoOtherAndNorDoesARecordThatIsNoAlert() throws InterruptedException {
    refusing = message -> message.notices().get(0).asset().equals("A");
    raise(REPLACE_NOW, "A");
    append("[1".getBytes(UTF_8));
    append(null);
    raise(REPLACE_NOW, "B");
    pass(60);

    assertThat(heard()).containsExactly("REPLACE_NOW B");
    assertThat(meters.unreadable().count()).isEqualTo(2);
  }

  @Test
  void nothingIsSentUntilTheTopicHasBeenReadToItsEnd() throws InterruptedException {
    raise(REPLACE_NOW, "A");
    consumer.updateEndOffsets(Map.of(PARTITION, 2L));
    pass(60);
    raise(CLEARED, "A");
    pass(60);

    assertThat(received).isEmpty();
  }

  @Test
  void aBackfillOfManyMinutesGivesOneDigestThatSurvivesARestart() throws InterruptedException {
    refusing = message -> true;
    for (int asset = 0; asset < 60_000; asset++) {
      raise(REPLACE_NOW, "V" + asset);
      if (asset >= 20_000) {
        raise(CLEARED, "V" + (asset - 20_000));
      }
      if (asset % 100 == 0) {
        pass(1);
      }
    }
    pass(32);
    refusing = message -> false;
    restart();
    pass(60);

    assertThat(received).hasSize(1);
    Message.Digest digest = (Message.Digest) received.get(0);
    assertThat(digest.counts())
        .isEqualTo(Map.of("REPLACE_NOW", 20_000, "REPLACE_SOON", 0, "CLEARED", 0));
    assertThat(digest.notices()).hasSizeBetween(1, Outbox.MOST_SPELT_OUT);
    assertThat(refused).isNotEmpty().allMatch(tried -> tried.id().equals(digest.id()));
    assertThat(committed().offset()).isEqualTo(100_000);
  }

  @Test
  void aSlowBackfillIsKnownByItsDates() throws InterruptedException {
    for (int asset = 0; asset < 8; asset++) {
      append(Alerts.json(REPLACE_NOW, "V" + asset, "van", TODAY.minusYears(8 - asset)));
      pass(20);
    }
    append(Alerts.json(CLEARED, "V0", "van", TODAY.minusMonths(2)));
    pass(60);

    assertThat(received)
        .singleElement()
        .satisfies(digest -> assertThat(digest.notices()).hasSize(7));
  }

  @Test
  void aSteadyTrickleIsToldOneByOneAndOnTime() throws InterruptedException {
    for (int asset = 0; asset < 50; asset++) {
      raise(REPLACE_NOW, "V" + asset);
      pass(5);
    }

    assertThat(triedAtSecond).isEqualTo(IntStream.range(0, 44).mapToObj(i -> 30 + 5L * i).toList());
    assertThat(received).allMatch(Message.Single.class::isInstance);
  }

  @Test
  void aFloodThatNeverEndsGivesADigestEveryHalfHour() throws InterruptedException {
    for (int asset = 0; asset < 2_000; asset++) {
      raise(REPLACE_NOW, "V" + asset);
      pass(2);
    }

    assertThat(triedAtSecond).containsExactly(1_800L, 3_572L);
  }

  @Test
  void aDigestThatIsTooLargeIsSplitAndEveryAlertComesOnce() throws InterruptedException {
    fault = Fault.SIZE;
    refusing = message -> message.notices().size() > 150;
    raiseMany(1_200);
    pass(60);
    raise(REPLACE_NOW, "later");
    pass(60);

    assertThat(heard()).hasSize(1_001).doesNotHaveDuplicates().endsWith("REPLACE_NOW later");
    assertThat(received.stream().mapToInt(RelayTest::counted).sum()).isEqualTo(1_201);
    assertThat(refused)
        .extracting(tried -> tried.notices().size())
        .containsExactly(1_000, 500, 250);
    assertThat(committed().offset()).isEqualTo(1_201);
  }

  @Test
  void aDigestThatBreaksTheReceiverIsSplitToo() throws InterruptedException {
    fault = Fault.UNKNOWN;
    refusing = message -> message.notices().size() > 60;
    raiseMany(200);
    pass(300);

    assertThat(heard()).hasSize(200).doesNotHaveDuplicates();
  }

  @Test
  void aDigestForPeopleIsCutDownAndStillCountsEverything() throws InterruptedException {
    digestSize = () -> DigestSize.cuttingDown(200);
    restart();
    fault = Fault.SIZE;
    refusing = message -> message.notices().size() > 60;
    raiseMany(500);
    pass(60);

    assertThat(received).hasSize(1);
    assertThat(received.get(0).notices()).hasSize(50);
    assertThat(counted(received.get(0))).isEqualTo(500);
  }

  @Test
  void oneRefusedAlertInADigestIsSetAsideThroughARestartAndGivenUpAfterADay()
      throws InterruptedException {
    fault = Fault.CONTENT;
    refusing = message -> message.notices().stream().anyMatch(n -> n.asset().equals("V17"));
    raiseMany(100);
    pass(90);
    assertThat(heard()).hasSize(99).doesNotHaveDuplicates();
    assertThat(committed().offset()).isEqualTo(100);

    restart();
    raise(REPLACE_NOW, "later");
    pass(32);
    assertThat(heard()).hasSize(100).endsWith("REPLACE_NOW later");
    assertThat(meters.refused()).hasValue(1);

    second += Duration.ofDays(1).toSeconds();
    pass(1);
    assertThat(meters.refused()).hasValue(0);
    assertThat(meters.abandoned().count()).isOne();
    assertThat(Bookmark.of(committed()).refused()).isEmpty();
  }

  @Test
  void aReceiverThatRefusesEverythingLosesNothing() throws InterruptedException {
    fault = Fault.CONTENT;
    refusing = message -> true;
    raiseMany(150);
    pass(600);
    second += Duration.ofDays(3).toSeconds();
    pass(600);
    restart();
    refusing = message -> false;
    pass(300);

    assertThat(heard()).hasSize(150).doesNotHaveDuplicates();
    assertThat(meters.abandoned().count()).isZero();
  }

  @Test
  void aRefusedAlertIsNotOfferedOnceItsIncidentHasMovedOn() throws InterruptedException {
    fault = Fault.CONTENT;
    refusing = message -> true;
    raise(REPLACE_SOON, "A");
    pass(35);
    raise(REPLACE_NOW, "A");
    refusing = message -> false;
    restart();
    pass(120);

    assertThat(heard()).containsExactly("REPLACE_NOW A");
  }

  private final class FakeChannel implements Channel {
    @Override
    public void send(Message message) throws DeliveryException {
      receive(message);
    }

    @Override
    public String probe() {
      return "is there";
    }

    @Override
    public DigestSize digestSize() {
      return digestSize.get();
    }
  }

  private static int counted(Message message) {
    return message instanceof Message.Digest digest ? digest.total() : 1;
  }

  private void raiseMany(int count) {
    IntStream.range(0, count).forEach(asset -> raise(REPLACE_NOW, "V" + asset));
  }

  private void raise(Alert.Type type, String asset) {
    append(Alerts.json(type, asset, "van", TODAY));
  }

  private void append(byte[] value) {
    log.add(new ConsumerRecord<>(PARTITION.topic(), 0, log.size(), null, value));
    consumer.addRecord(log.get(log.size() - 1));
  }

  private void pass(int seconds) throws InterruptedException {
    for (long end = second + seconds; second < end; second++) {
      relay.step();
    }
  }

  private void receive(Message message) throws DeliveryException {
    triedAtSecond.add(second);
    if (refusing.test(message)) {
      refused.add(message);
      throw new DeliveryException("it failed", fault, retryAfter);
    }
    received.add(message);
  }

  private OffsetAndMetadata committed() {
    return consumer.committed(Set.of(PARTITION)).get(PARTITION);
  }

  private List<String> heard() {
    return received.stream()
        .flatMap(message -> message.notices().stream())
        .map(notice -> notice.type() + " " + notice.asset())
        .toList();
  }
}
