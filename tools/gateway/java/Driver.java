import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.util.Map;
import ucri2.Converter;
import ucri2.OpenRequest;

/** Works with quicktype's classes, and prints one line for each entry of a file. `Typed` has the manual's conversion. */
public class Driver {
  static final ObjectMapper mapper =
      new ObjectMapper().findAndRegisterModules().disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);

  public static void main(String[] args) throws Exception {
    for (JsonNode each : mapper.readTree(new java.io.File(args[1])))
      System.out.println(args[0].equals("read") ? read(each) : requestFor(each));
  }

  static String read(JsonNode sample) throws Exception {
    var reader = Converter.class.getMethod(sample.get(0).asText() + "FromJsonString", String.class);
    return reader.invoke(null, sample.get(1).toString()).getClass().getSimpleName();
  }

  /** Jackson calls the setter of each member that is set, and leaves the others as the generator has made them. */
  @SuppressWarnings("unchecked")
  static String requestFor(JsonNode opening) throws Exception {
    var type = Class.forName("ucri2." + opening.get("className").asText());
    Object message = Typed.from(mapper, mapper.convertValue(opening.get("set"), Map.class), type);
    var request = new OpenRequest();
    request.setAppId(opening.get("appId").asText());
    request.setAppVersion(opening.get("appVersion").asText());
    request.setTo(opening.get("to").asText());
    request.setAnswerWithin(600L);
    request.setMessage(mapper.convertValue(message, Map.class));
    return Converter.OpenRequestToJsonString(request);
  }
}
