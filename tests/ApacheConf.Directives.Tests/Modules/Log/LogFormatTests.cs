namespace ApacheConf.Directives.Tests;

public class LogFormatTests
{
    [Test]
    public void A_format_is_its_fields()
    {
        IReadOnlyList<LogField> fields = Parse("""LogFormat "%h\t100%% \"%r\" %>s %<u %!200,304{Referer}i%{X}^ti" mine""").Effective.FirstChild.As<LogFormat>().Fields;

        fields.Select(field => field.Text ?? field.Code).Should().Equal("h", "\t100% \"", "r", "\" ", "s", " ", "u", " ", "i", "^ti");
        fields.Where(field => field.Code is not null).Select(field => field.IsOfFinalRequest).Should().Equal(true, false, true, false, true, true);
        (fields[8].Argument, fields[8].IsNegated, string.Join(' ', fields[8].Statuses)).Should().Be(("Referer", true, "200 304"));
        string.Concat(fields).Should().Be("""%h\t100%% "%r" %>s %<u %!200,304{Referer}i%{X}^ti""");
    }

    [Test]
    public void A_log_has_the_fields_of_its_nickname_and_its_condition()
    {
        ApacheConfig config = Parse("<VirtualHost *:80>\nCustomLog a.log SHORT env=!QUIET\n</VirtualHost>\nLogFormat \"%h %U\" short");

        new[] { config.Effective.FindDown<AccessLog>().Single(), config.VirtualHosts()[0].AccessLogs.Single() }.Should().AllSatisfy(log =>
        {
            log.Fields.Select(field => field.Code).Should().Equal("h", null, "U");
            (log.ParsedCondition.Variable, log.ParsedCondition.IsNegated).Should().Be(("QUIET", true));
        });
    }
}
