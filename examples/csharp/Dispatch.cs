// A dispatch system on the gateway. Given an OID, an incident's UUID and the number of an offer, it first makes that offer.
using Ucri2;

var http = new HttpClient { Timeout = TimeSpan.FromSeconds(40) };
http.DefaultRequestHeaders.Authorization = new("Bearer", Environment.GetEnvironmentVariable("GATEWAY_TOKEN"));
var gateway = new Client(http) { BaseUrl = Environment.GetEnvironmentVariable("GATEWAY_URL") };
string shownAlarms = null;

if (args.Length == 3) await HandOver(args[0], Guid.Parse(args[1]), args[2]);
while (true) {
  await ShowAlarms();
  var after = File.Exists("cursor.txt") ? File.ReadAllText("cursor.txt") : null;
  var page = await Repeated(() => gateway.ListEventsAsync(after, limit: null, wait: 30));
  foreach (var each in page.Events) {
    await Handle(each);
    // A real system stores the cursor in the transaction that stores what the event has caused.
    File.WriteAllText("cursor.new", each.Cursor);
    File.Move("cursor.new", "cursor.txt", overwrite: true);
    await Repeated(async () => { await gateway.AcknowledgeEventsAsync(new() { Cursor = each.Cursor }); return true; });
  }
}

async Task HandOver(string to, Guid incidentId, string offer) {
  var address = new Address { Street = "Reiherdamm", HouseNumber = "4", City = "Uelzen" };
  var incident = new IncidentTransferIncident {
    SharedIncidentId = incidentId, Issue = "Sturz", MissionLocation = new() { Address = address },
  };
  var request = new OpenRequest { AppId = "incident_transfer", To = to, AnswerWithin = 60, Message = incident };
  // The key comes from our own data, so it is the same after a restart. A further offer needs a further key.
  var conversation = await Repeated(() => gateway.OpenConversationAsync($"offer {incidentId} {offer}", request));
  Console.WriteLine($"Handed over as {conversation.Id}");
}

async Task Handle(RoomEvent happened) {
  Console.WriteLine((happened.Alarm != null ? "ALARM " : "") + happened.Sheet.Title);

  // A real system shows the whole sheet, and a dispatcher chooses one of the conversation's steps.
  if (happened is not { Type: "opened", Alarm: null, Conversation.AppId: "incident_transfer" }) return;
  try {
    await Repeated(() => gateway.TakeStepAsync(happened.Conversation.Id, $"accept {happened.Id}", new() { Step = "accept" }));
    Console.WriteLine("Accepted");
  } catch (ApiException<Problem> refusal) when (refusal.Result.Code == "step-not-allowed") {
    // Another dispatcher may have been faster, which is no fault of this program.
    Console.WriteLine($"Not accepted: {refusal.Result.Detail}");
  }
}

// The calls to make. Each stays until a dispatcher resolves it, or settles its conversation.
async Task ShowAlarms() {
  var page = await Repeated(() => gateway.ListAlarmsAsync(status: null, conversationId: null, limit: 1000, before: null));
  var lines = page.Alarms.Select(alarm => $"\n  {alarm.Id} {alarm.PeerName ?? alarm.Peer}: {alarm.Sheet.Title}");
  var list = $"Calls to make: {page.Alarms.Count}{string.Concat(lines)}";
  if (list != shownAlarms) Console.WriteLine(shownAlarms = list);
}

// Repeats a request until the gateway has answered it. The key makes that safe.
static async Task<T> Repeated<T>(Func<Task<T>> request) {
  while (true) {
    try {
      return await request();
    } catch (Exception fault) when (
        fault is HttpRequestException or IOException or TaskCanceledException or ApiException { StatusCode: >= 500 }) {
      Console.Error.WriteLine("The gateway is away. Trying again.");
      await Task.Delay(1000);
    }
  }
}
