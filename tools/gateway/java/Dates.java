import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQuery;

/** Stands in for Jackson's module for java.time, which Debian lacks. */
public class Dates extends SimpleModule {
  public Dates() {
    add(LocalDate.class, DateTimeFormatter.ISO_LOCAL_DATE, LocalDate::from);
    add(OffsetDateTime.class, DateTimeFormatter.ISO_OFFSET_DATE_TIME, OffsetDateTime::from);
  }

  <T extends TemporalAccessor> void add(Class<T> type, DateTimeFormatter format, TemporalQuery<T> query) {
    addDeserializer(type, new JsonDeserializer<>() {
      public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        return format.parse(parser.getText(), query);
      }
    });
    addSerializer(type, new JsonSerializer<T>() {
      public void serialize(T value, JsonGenerator generator, SerializerProvider provider) throws IOException {
        generator.writeString(format.format(value));
      }
    });
  }
}
