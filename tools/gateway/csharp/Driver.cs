// Calls the gateway through NSwag's client, and prints as JSON what the generated classes then hold.
// `Typed.From<T>` comes from the manual's line for the JSON library in use.
using System.Collections;
using System.Reflection;
using System.Text.Json;
using Ucri2;

var http = new HttpClient();
http.DefaultRequestHeaders.Authorization = new("Bearer", args[1]);
var gateway = new Client(http) { BaseUrl = args[0] };
var given = JsonDocument.Parse(args[3]).RootElement;
string Text(string name) => given.GetProperty(name).GetString();
string NewKey() => Guid.NewGuid().ToString();

object result;
try {
  result = args[2] switch {
    "open" => await Open(),
    "reject" => await Reject(),
    "resend" => await Resend(),
    "events" => (await gateway.ListEventsAsync(null, null, null)).Events,
    "opening" => Typed.From<IncidentTransferIncident>((await gateway.GetConversationAsync(Text("id"))).Opening),
    "examples" => await Examples(),
    "lists" => await Lists(),
    "alarms" => (await gateway.ListAlarmsAsync(null, null, null, null)).Alarms,
    "calls" => await Calls(),
    _ => throw new ArgumentException(args[2]),
  };
} catch (ApiException<Problem> refusal) {
  result = refusal.Result;
}
Console.WriteLine(JsonSerializer.Serialize(Shown(result), new JsonSerializerOptions { MaxDepth = 128 }));

async Task<object> Open() {
  var ids = new List<string>();
  foreach (var each in given.GetProperty("openings").EnumerateArray()) {
    var request = new OpenRequest {
      AppId = each.GetProperty("appId").GetString(),
      AppVersion = each.GetProperty("appVersion").GetString(),
      To = Text("to"),
      AnswerWithin = 600,
      Message = Filled(ClassNamed(each.GetProperty("className").GetString()), each.GetProperty("set")),
    };
    ids.Add((await gateway.OpenConversationAsync(NewKey(), request)).Id);
  }
  return ids;
}

async Task<object> Reject() {
  var fields = new IncidentTransferAcknowledgement { Cause = Text("cause") };
  return await gateway.TakeStepAsync(Text("id"), NewKey(), new StepRequest { Step = "reject", Fields = fields });
}

async Task<object> Resend() {
  await gateway.ResendMessageAsync(Text("messageId"), new ResendRequest());
  return "resent";
}

async Task<object> Calls() => new object[] {
  await gateway.SettleConversationAsync(Text("id"), NewKey(), new() { Outcome = SettleRequestOutcome.Withdrawn, Note = Text("note") }),
  await gateway.GetAlarmAsync(Text("alarmId")),
  await gateway.ResolveAlarmAsync(Text("otherAlarmId"), new ResolveRequest()),
};

async Task<object> Lists() => new object[] {
  await gateway.ListParticipantsAsync(),
  await gateway.ListDeadLettersAsync(null, null),
  await gateway.ListMessagesAsync(Text("id")),
  await gateway.GetStatusAsync(),
  await gateway.ListConversationsAsync(null, Role.Sender, null, null, null, running: true, peer: "2.999.404", appId: null),
};

// The server gives each example as the message of an event, with the name of its class as the schemaId.
async Task<object> Examples() => (await gateway.ListEventsAsync(null, null, null)).Events
  .Select(each => typeof(Typed).GetMethod("From").MakeGenericMethod(ClassNamed(each.SchemaId)).Invoke(null, [each.Message]))
  .Select(message => message.GetType().Name);

static Type ClassNamed(string name) => Type.GetType($"Ucri2.{name}", true);

// Does what `new Patient { Name = "…" }` does, and leaves every other property as the generator has made it.
static object Filled(Type type, JsonElement members) {
  type = Nullable.GetUnderlyingType(type) ?? type;
  if (type.IsEnum) return Enum.Parse(type, members.GetString(), true);
  if (type == typeof(DateTimeOffset)) return DateTimeOffset.Parse(members.GetString());
  if (members.ValueKind == JsonValueKind.Array) {
    var list = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(type.GenericTypeArguments));
    foreach (var each in members.EnumerateArray()) list.Add(Filled(type.GenericTypeArguments[0], each));
    return list;
  }
  if (members.ValueKind != JsonValueKind.Object) return members.Deserialize(type);
  var made = Activator.CreateInstance(type);
  foreach (var member in members.EnumerateObject()) {
    var property = type.GetProperty(member.Name, BindingFlags.IgnoreCase | BindingFlags.Public | BindingFlags.Instance);
    property.SetValue(made, Filled(property.PropertyType, member.Value));
  }
  return made;
}

// The typed properties that hold a value. What the generator has left as `object` is left out.
static object Shown(object value) => value switch {
  string or bool or int or double or Guid or DateTimeOffset => value,
  Enum => value.ToString(),
  IEnumerable list => list.Cast<object>().Select(Shown).ToList(),
  _ => value.GetType().GetProperties()
    .Where(each => each.PropertyType != typeof(object) && each.Name != "AdditionalProperties" && each.GetValue(value) != null)
    .ToDictionary(each => JsonNamingPolicy.CamelCase.ConvertName(each.Name), each => Shown(each.GetValue(value))),
};
