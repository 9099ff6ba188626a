package io.tstar.feed;

import static io.tstar.feed.FeedDriver.event;
import static io.tstar.feed.FeedDriver.json;
import static io.tstar.feed.StandInRegistry.frame;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.DoubleValue;
import com.google.protobuf.Timestamp;
import io.tstar.feed.decode.SourceRecord;
import io.tstar.input.UnavailableException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.apache.avro.Conversions;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that Avro's and Protobuf's own libraries wrote, read through a registry on loopback. */
class RegistryFormatsTest {
  private static final String COST =
      "{type: cost, asset: vehicle, id: id, date: day, amount: total}";
  private static final String INVOICE =
      """
      {'type':'record','name':'Invoice','fields':[
        {'name':'id','type':'long'},
        {'name':'vehicle','type':['null','string']},
        {'name':'day','type':{'type':'int','logicalType':'date'}},
        {'name':'total','type':{'type':'bytes','logicalType':'decimal','precision':12,'scale':2}}]}
      """;
  private static final String PROTO =
      """
      syntax = "proto3";
      package shop;
      import "google/protobuf/timestamp.proto";
      import "google/protobuf/wrappers.proto";
      import "confluent/meta.proto";
      import "confluent/type/decimal.proto";
      import "google/type/date.proto";
      import "google/type/money.proto";
      import "shop/vehicle.proto";
      message Unrelated { string note = 1; }
      message Order {
        map<string, string> tags = 1;
        enum State { OPEN = 0; CLOSED = 1; }
        message Line {
          uint64 id = 1;
          Vehicle vehicle = 2;
          google.protobuf.Timestamp closed_at = 3;
          confluent.type.Decimal total = 4 [(confluent.field_meta) = {params: [{key: "scale", value: "2"}]}];
          State state = 5;
          optional int32 miles = 6;
          int32 version = 7;
          map<string, string> tags = 8;
          oneof paid { google.type.Money price = 9; google.protobuf.DoubleValue rough = 10; }
          google.type.Date since = 11;
          repeated int32 parts = 12;
        }
      }
      """;

  private final StandInRegistry registry = new StandInRegistry();

  @AfterEach
  void stop() {
    registry.close();
  }

  private TopicFeed feed(String login, String rules) {
    return (TopicFeed)
        FeedDriver.feed(
            "topic: t, registry: {url: '%s/'%s}, events: [%s]"
                .formatted(registry.url(), login, rules));
  }

  private FeedTrial trial(String rules) {
    return FeedTrial.of(feed("", rules), FeedDriver.TODAY);
  }

  private Schema avro(int id, String text) {
    String schema = new String(json(text), UTF_8);
    registry.serve("/schemas/ids/" + id, Map.of("schema", schema));
    return new Schema.Parser().parse(schema);
  }

  private static GenericRecord record(Schema schema, Object... values) {
    GenericRecord record = new GenericData.Record(schema);
    for (int i = 0; i < values.length; i++) {
      record.put(i, values[i]);
    }
    return record;
  }

  private static byte[] write(Schema schema, Object value) throws IOException {
    GenericData model = new GenericData();
    model.addLogicalTypeConversion(new Conversions.DecimalConversion());
    model.addLogicalTypeConversion(new TimeConversions.DateConversion());
    model.addLogicalTypeConversion(new TimeConversions.TimestampMicrosConversion());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
    new GenericDatumWriter<>(schema, model).write(value, encoder);
    return bytes.toByteArray();
  }

  private byte[] invoiceBody() throws IOException {
    Schema schema = avro(1, INVOICE);
    return write(
        schema,
        record(schema, 7L, "van", LocalDate.parse("2025-03-01"), new BigDecimal("-1234.50")));
  }

  private SourceRecord invoice() throws IOException {
    return SourceRecord.ofValue(frame(1, invoiceBody()));
  }

  @Test
  void avroGivesDecimalsAndDatesAndItsSchemaIsFetchedOnce() throws IOException {
    FeedTrial trial = trial(COST);
    trial.take(invoice());

    assertThat(trial.take(invoice()).events())
        .containsExactly(
            event("{'type':'cost','asset':'van','id':'7','date':'2025-03-01','amount':-1234.50}"));
    assertThat(registry.requests).containsExactly("/schemas/ids/1");
  }

  @Test
  void aSchemaMayGainLoseReorderAndRenameFieldsAndChangeTheirTypes() throws IOException {
    Schema second =
        avro(
            2,
            """
            {'type':'record','name':'Invoice','fields':[
              {'name':'lines','type':{'type':'array','items':{'type':'map','values':'float'}}},
              {'name':'gross','aliases':['total'],
               'type':{'type':'fixed','name':'D','size':8,'logicalType':'decimal','precision':12,'scale':3}},
              {'name':'day','type':{'type':'long','logicalType':'timestamp-micros'}},
              {'name':'vehicle','type':{'type':'enum','name':'V','symbols':['bus','van']}},
              {'name':'id','type':'string'}]}
            """);
    Object van = new GenericData.EnumSymbol(second.getField("vehicle").schema(), "van");
    byte[] body =
        write(
            second,
            record(
                second,
                List.of(Map.of("km", 0.1f)),
                new BigDecimal("9.125"),
                Instant.parse("2025-03-31T22:30:00Z"),
                van,
                "8"));
    FeedTrial trial =
        trial(
            "{type: cost, asset: vehicle, id: id, amount: total, meter: 'lines[0].km', date: {path: day, zone: Europe/Berlin}}");

    assertThat(trial.take(invoice()).events()).hasSize(1);
    assertThat(trial.take(SourceRecord.ofValue(frame(2, body))).events())
        .containsExactly(
            event(
                "{'type':'cost','asset':'van','id':'8','date':'2025-04-01','amount':9.125,'meter':0.1}"));
  }

  @Test
  void anAvroKeyAndAReferredSchemaAreRead() throws IOException {
    Schema invoice = avro(1, INVOICE);
    registry.serve("/subjects/shop%2Finvoice/versions/3", Map.of("schema", invoice.toString()));
    String outer =
        "{\"type\":\"record\",\"name\":\"Paid\",\"fields\":[{\"name\":\"of\",\"type\":\"Invoice\"}]}";
    registry.serve(
        "/schemas/ids/5",
        Map.of(
            "schema",
            outer,
            "references",
            List.of(Map.of("name", "Invoice", "subject", "shop/invoice", "version", 3))));
    byte[] key = frame(6, write(avro(6, "'string'"), "bus"));

    assertThat(
            trial("{type: void, asset: $key, id: of.id}")
                .take(new SourceRecord(key, frame(5, invoiceBody()), Map.of(), null))
                .events())
        .containsExactly(event("{'type':'void','asset':'bus','id':'7'}"));
  }

  @Test
  void theSchemaMayBeNamedByAGuidInAHeader() throws IOException {
    UUID guid = UUID.nameUUIDFromBytes(json(INVOICE));
    registry.serve("/schemas/guids/" + guid, Map.of("schema", avro(1, INVOICE).toString()));
    byte[] header =
        ByteBuffer.allocate(17)
            .put((byte) 1)
            .putLong(guid.getMostSignificantBits())
            .putLong(guid.getLeastSignificantBits())
            .array();

    assertThat(
            trial(COST)
                .take(
                    new SourceRecord(
                        null, invoiceBody(), Map.of("__value_schema_id", header), null))
                .events())
        .hasSize(1);
  }

  @Test
  void debeziumsTypesAreReadFromAvro() throws IOException {
    Schema schema =
        avro(
            3,
            """
            {'type':'record','name':'Envelope','fields':[{'name':'op','type':'string'},
              {'name':'after','type':['null',{'type':'record','name':'Value','fields':[
                {'name':'day','type':{'type':'long','connect.name':'io.debezium.time.NanoTimestamp'}},
                {'name':'total','type':{'type':'record','name':'VariableScaleDecimal',
                  'connect.name':'io.debezium.data.VariableScaleDecimal',
                  'fields':[{'name':'scale','type':'int'},{'name':'value','type':'bytes'}]}}]}]}]}
            """);
    Schema row = schema.getField("after").schema().getTypes().get(1);
    Object total = record(row.getField("total").schema(), 1, ByteBuffer.wrap(new byte[] {1, 0}));
    byte[] value =
        frame(
            3, write(schema, record(schema, "c", record(row, 1_735_775_999_000_000_000L, total))));
    FeedTrial trial =
        FeedTrial.of(
            (TopicFeed)
                FeedDriver.feed(
                    "topic: t, envelope: debezium, registry: {url: '%s'}, events: [{type: cost, asset: {value: a}, date: day, amount: total}]"
                        .formatted(registry.url())),
            FeedDriver.TODAY);

    assertThat(trial.take(new SourceRecord(json("4"), value, Map.of(), null)).events())
        .containsExactly(
            event("{'type':'cost','asset':'a','id':'f:4','date':'2025-01-01','amount':25.6}"));
  }

  private interface Fields {
    void write(CodedOutputStream out) throws IOException;
  }

  private static byte[] proto(Fields fields) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    fields.write(out);
    out.flush();
    return bytes.toByteArray();
  }

  /** An Order.Line, the first message within the file's second, with these fields added. */
  private byte[] line(Fields more) throws IOException {
    registry.serve(
        "/subjects/vehicle/versions/1",
        Map.of(
            "schema",
            "syntax = 'proto2'; package shop; message Vehicle { required string code = 1; optional string unit = 2 [default = 'km']; }"
                .replace('\'', '"')));
    registry.serve(
        "/schemas/ids/9",
        Map.of(
            "schemaType",
            "PROTOBUF",
            "schema",
            PROTO,
            "references",
            List.of(Map.of("name", "shop/vehicle.proto", "subject", "vehicle", "version", 1))));
    return frame(
        9,
        proto(
            out -> {
              for (int countOrIndex : new int[] {2, 1, 0}) {
                out.writeSInt32NoTag(countOrIndex);
              }
              out.writeUInt64(1, -1);
              out.writeByteArray(2, proto(vehicle -> vehicle.writeString(1, "van")));
              out.writeMessage(
                  3, Timestamp.newBuilder().setSeconds(1_735_689_600).setNanos(5).build());
              more.write(out);
            }));
  }

  @Test
  void protobufGivesNestedMessagesAndWellKnownTypes() throws IOException {
    FeedTrial trial =
        trial(
            "{type: cost, when: {state: OPEN, version: 0, vehicle.unit: km}, asset: vehicle.code, id: id, date: closed_at, from: since, amount: [total, price.amount, rough], currency: price.currency_code, meter: [miles, 'parts[1]'], category: tags.kind}");
    byte[] withDecimal =
        line(
            out -> {
              out.writeByteArray(
                  4,
                  proto(
                      total -> {
                        total.writeByteArray(1, new byte[] {48, 57});
                        total.writeInt32(2, 2);
                      }));
              out.writeInt32(6, 0);
              out.writeByteArray(
                  8,
                  proto(
                      tag -> {
                        tag.writeString(1, "kind");
                        tag.writeString(2, "tyres");
                      }));
              out.writeString(99, "a field of a later version");
            });
    byte[] withMoney =
        line(
            out -> {
              out.writeByteArray(
                  9,
                  proto(
                      money -> {
                        money.writeString(1, "EUR");
                        money.writeInt64(2, -1);
                        money.writeInt32(3, -750_000_000);
                      }));
              out.writeByteArray(
                  11,
                  proto(
                      date -> {
                        date.writeInt32(1, 2024);
                        date.writeInt32(2, 2);
                        date.writeInt32(3, 29);
                      }));
              out.writeByteArray(12, new byte[] {3, 4});
            });
    byte[] withWrapper = line(out -> out.writeMessage(10, DoubleValue.of(0.1)));
    String common = "{'type':'cost','asset':'van','id':'18446744073709551615','date':'2025-01-01',";

    assertThat(List.of(withDecimal, withMoney, withWrapper))
        .map(value -> trial.take(SourceRecord.ofValue(value)))
        .allSatisfy(result -> assertThat(result.reasons()).isEmpty())
        .flatMap(FeedTrial.Result::events)
        .containsExactly(
            event(common + "'amount':123.45,'meter':0,'category':'tyres'}"),
            event(common + "'amount':-1.75,'currency':'EUR','from':'2024-02-29','meter':4}"),
            event(common + "'amount':0.1}"));
  }

  @Test
  void aLoneZeroNamesTheFirstProtobufMessage() throws IOException {
    line(out -> {});
    byte[] value =
        frame(
            9,
            proto(
                out -> {
                  out.writeSInt32NoTag(0);
                  out.writeString(1, "x");
                }));

    assertThat(trial("{type: reinstated, asset: note}").take(SourceRecord.ofValue(value)).events())
        .containsExactly(event("{'type':'reinstated','asset':'x'}"));
  }

  @Test
  void jsonIsReadFramedOrPlain() {
    String schema =
        "{'properties':{'total':{'oneOf':[{'type':'null'},{'title':'org.apache.kafka.connect.data.Decimal','connect.parameters':{'scale':'2'}}]}}}";
    registry.serve(
        "/schemas/ids/4", Map.of("schemaType", "JSON", "schema", new String(json(schema), UTF_8)));
    String message = "{'id':1,'vehicle':'van','day':'2025-01-01','total':%s}";
    FeedTrial trial = trial(COST);

    assertThat(
            List.of(
                frame(4, json(message.formatted("'MDk='"))),
                frame(4, json(message.formatted("123.45"))),
                json(message.formatted("123.45"))))
        .flatMap(value -> trial.take(SourceRecord.ofValue(value)).events())
        .hasSize(3)
        .containsOnly(
            event("{'type':'cost','asset':'van','id':'1','date':'2025-01-01','amount':123.45}"));
  }

  @Test
  void whatIsTheMessagesFaultRejectsIt() throws IOException {
    byte[] whole = frame(1, invoiceBody());
    avro(7, "{'type':'array','items':'null'}");
    registry.serve("/schemas/ids/8", Map.of("schemaType", "PROTOBUF", "schema", "message {"));
    FeedTrial trial = trial(COST);

    Map.of(
            frame(77, new byte[1]), "The schema registry has no schema 77",
            Arrays.copyOf(whole, whole.length - 1), "does not fit its schema, 1: it ends too soon.",
            Arrays.copyOf(whole, whole.length + 1), "bytes are left over",
            frame(7, new byte[] {-2, -1, -1, -1, 7}), "does not fit its schema, 7",
            frame(8, new byte[1]), "Schema 8 cannot be read")
        .forEach(
            (value, reason) ->
                assertThat(trial.take(SourceRecord.ofValue(value)).reasons())
                    .singleElement()
                    .asString()
                    .contains(reason));
  }

  @Test
  void damagedBodiesAreMappedOrRejectedAndNeverStopTheFeed() throws IOException {
    FeedTrial trial = trial(COST);
    Random random = new Random(3);
    int rejected = 0;
    for (byte[] whole :
        List.of(frame(1, invoiceBody()), line(out -> out.writeMessage(10, DoubleValue.of(1))))) {
      for (int i = 0; i < 2_000; i++) {
        byte[] damaged = whole.clone();
        damaged[5 + random.nextInt(whole.length - 5)] = (byte) random.nextInt();
        rejected += trial.take(SourceRecord.ofValue(damaged)).rejected() ? 1 : 0;
      }
    }
    assertThat(rejected).isBetween(2_000, 3_999);
  }

  @ParameterizedTest
  @CsvSource({
    "503, HTTP 503",
    "429, HTTP 429",
    "401, asks for a login",
    "404, check registry.url",
    "200, check registry.url"
  })
  void whatIsTheRegistrysFaultRejectsNothing(int status, String why) throws IOException {
    TopicFeed feed = feed("", COST);
    FeedTrial trial = FeedTrial.of(feed, FeedDriver.TODAY);
    SourceRecord invoice = invoice();
    registry.outage = status;
    assertThatThrownBy(() -> trial.take(invoice))
        .isInstanceOf(UnavailableException.class)
        .hasMessageContaining(why);
    assertThatThrownBy(feed::requireResumable).isInstanceOf(UnavailableException.class);

    registry.outage = 0;
    feed.requireResumable();
    assertThat(trial.take(invoice).events()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ", username: me, password: {env: K} | Basic bWU6a2V5",
        ", token: {env: K} | Bearer key"
      })
  void theLoginIsSent(String login, String header) throws IOException {
    registry.requiredLogin = header;
    TopicFeed feed = feed(login, COST);
    feed.registry().requireReachable();
    assertThat(FeedTrial.of(feed, FeedDriver.TODAY).take(invoice()).events()).hasSize(1);

    registry.requiredLogin = "another";
    assertThatThrownBy(feed.registry()::requireReachable)
        .hasMessageEndingWith("it refuses the login.");
  }
}
