import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;

/** A dispatch system on the gateway. Given an OID, an incident's UUID and the number of an offer, it first makes that offer. */
public class Dispatch {
  static final String URL = System.getenv("GATEWAY_URL");
  static final String TOKEN = System.getenv("GATEWAY_TOKEN");
  static final Path CURSOR = Path.of("cursor.txt");
  static final ObjectMapper JSON = new ObjectMapper();
  static final HttpClient HTTP = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  static String shownAlarms;

  public static void main(String[] args) throws Exception {
    if (args.length == 3) handOver(args[0], args[1], args[2]);
    while (true) {
      showAlarms();
      String after = Files.exists(CURSOR) ? "&after=" + Files.readString(CURSOR) : "";
      for (JsonNode event : call("/v1/events?wait=30" + after, null, null).path("events")) {
        handle(event);
        // A real system stores the cursor in the transaction that stores what the event has caused.
        String cursor = event.path("cursor").asText();
        Files.move(Files.writeString(Path.of("cursor.new"), cursor), CURSOR, StandardCopyOption.ATOMIC_MOVE);
        call("/v1/events/acknowledge", null, Map.of("cursor", cursor));
      }
    }
  }

  static void handOver(String to, String incidentId, String offer) throws Exception {
    var address = Map.of("street", "Reiherdamm", "houseNumber", "4", "city", "Uelzen");
    var incident = Map.of("sharedIncidentId", incidentId, "issue", "Sturz", "missionLocation", Map.of("address", address));
    var request = Map.of("appId", "incident_transfer", "to", to, "answerWithin", 60, "message", incident);
    // The key comes from our own data, so it is the same after a restart. A further offer needs a further key.
    JsonNode conversation = call("/v1/conversations", "offer " + incidentId + " " + offer, request);
    System.out.println("Handed over as " + conversation.path("id").asText());
  }

  static void handle(JsonNode event) throws Exception {
    JsonNode conversation = event.path("conversation");
    boolean isAlarm = event.has("alarm");
    System.out.println((isAlarm ? "ALARM " : "") + event.at("/sheet/title").asText());

    // A real system shows the whole sheet, and a dispatcher chooses one of the conversation's steps.
    boolean isNew = event.path("type").asText().equals("opened");
    if (isNew && !isAlarm && conversation.path("appId").asText().equals("incident_transfer")) {
      String steps = "/v1/conversations/" + conversation.path("id").asText() + "/steps";
      JsonNode reply = call(steps, "accept " + event.path("id").asText(), Map.of("step", "accept"));
      System.out.println(reply.has("state") ? "Accepted" : "Not accepted: " + reply.path("detail").asText());
    }
  }

  /** The calls to make. Each stays until a dispatcher resolves it, or settles its conversation. */
  static void showAlarms() throws Exception {
    JsonNode alarms = call("/v1/alarms?limit=1000", null, null).path("alarms");
    String list = "Calls to make: " + alarms.size();
    for (JsonNode alarm : alarms) {
      String peer = alarm.path("peerName").asText(alarm.path("peer").asText());
      list += "\n  " + alarm.path("id").asText() + " " + peer + ": " + alarm.at("/sheet/title").asText();
    }
    if (!list.equals(shownAlarms)) System.out.println(shownAlarms = list);
  }

  /** Repeats a request until the gateway has answered it. The key makes that safe. With a body it is a POST. */
  static JsonNode call(String path, String key, Object body) throws Exception {
    var request = HttpRequest.newBuilder(URI.create(URL + path))
        .timeout(Duration.ofSeconds(40))
        .header("Authorization", "Bearer " + TOKEN)
        .header("Content-Type", "application/json");
    if (key != null) request.header("Idempotency-Key", key);
    if (body != null) request.POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)));
    while (true) {
      HttpResponse<byte[]> response = tryOnce(request.build());
      if (response != null && response.statusCode() < 500) {
        JsonNode reply = JSON.readTree(response.body());
        // Another dispatcher may have been faster, which is no fault of this program.
        if (response.statusCode() < 400 || reply.path("code").asText().equals("step-not-allowed")) return reply;
        throw new IllegalStateException(reply.path("code").asText() + ": " + reply.path("detail").asText());
      }
      System.err.println("The gateway is away. Trying again.");
      Thread.sleep(1000);
    }
  }

  static HttpResponse<byte[]> tryOnce(HttpRequest request) throws InterruptedException {
    try {
      return HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException lost) {
      return null;
    }
  }
}
