package io.tstar.system;

import com.sun.net.httpserver.HttpServer;
import io.tstar.input.Json;
import io.tstar.kafka.Cluster;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A workshop that writes invoices in Avro, and a stand-in for its schema registry on loopback. */
final class AvroInvoices implements AutoCloseable {
  private static final String TOPIC = "invoices";
  private static final Schema SCHEMA =
      new Schema.Parser()
          .parse(
              """
              {"type": "record", "name": "Invoice", "fields": [
                {"name": "id", "type": "int"},
                {"name": "vehicle", "type": "string"},
                {"name": "day", "type": {"type": "int", "logicalType": "date"}},
                {"name": "total", "type": {"type": "bytes", "logicalType": "decimal", "precision": 9, "scale": 2}}]}
              """);

  volatile boolean registryAway;

  private final HttpServer registry;
  private final KafkaProducer<byte[], byte[]> producer;

  AvroInvoices(Cluster cluster) throws IOException {
    try (Admin admin = cluster.connect()) {
      cluster.await(admin.createTopics(List.of(new NewTopic(TOPIC, 4, (short) 1))).all());
    }
    producer =
        new KafkaProducer<>(
            cluster.config(Map.of()), new ByteArraySerializer(), new ByteArraySerializer());
    registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    registry.createContext(
        "/schemas/ids/",
        exchange -> {
          byte[] body = Json.bytes(Map.of("schema", SCHEMA.toString()));
          exchange.sendResponseHeaders(registryAway ? 503 : 200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    registry.start();
  }

  /** Settings with the feed "shop", which reads these invoices. */
  String settings() {
    return """
        feeds:
          shop:
            topic: invoices
            registry: {url: "http://127.0.0.1:%s"}
            events: [{type: cost, asset: vehicle, id: id, date: day, amount: total}]
        """
        .formatted(registry.getAddress().getPort());
  }

  /** Sends invoices with these numbers, each for as many cents, spread over ten vans. */
  void send(int from, int to, int schemaId) throws IOException {
    for (int id = from; id < to; id++) {
      GenericRecord invoice = new GenericData.Record(SCHEMA);
      invoice.put("id", id);
      invoice.put("vehicle", "van-" + id % 10);
      invoice.put("day", 19_000 + id % 300);
      invoice.put("total", ByteBuffer.wrap(BigInteger.valueOf(id).toByteArray()));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      bytes.write(0);
      new DataOutputStream(bytes).writeInt(schemaId);
      new GenericDatumWriter<>(SCHEMA)
          .write(invoice, EncoderFactory.get().directBinaryEncoder(bytes, null));
      var unused = producer.send(new ProducerRecord<>(TOPIC, id % 4, null, bytes.toByteArray()));
    }
    producer.flush();
  }

  @Override
  public void close() {
    producer.close();
    registry.stop(0);
  }
}
