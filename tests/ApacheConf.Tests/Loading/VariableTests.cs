namespace ApacheConf.Tests;

public class VariableTests
{
    [Test]
    public void Define_beats_the_option_which_beats_envvars_and_the_process_is_never_asked()
    {
        ApacheConfig config = Mock("Define A d\nX ${A} ${B} ${C} ${PATH}\n", "envvars", "export A=f B=f C=f\n")
            .Load(Lenient with { Environment = new Dictionary<string, string> { ["A"] = "o", ["B"] = "o" } });

        config.Effective.Children.Lines().Should().Equal("X|d|o|f|${PATH}");
        config.Diagnostics.Codes().Should().Be("AC3001@2");
    }

    [TestCase("export V=a", "a", "")]
    [TestCase("V=a", "${V}", "")]
    [TestCase("V=a; export V # note", "a", "")]
    [TestCase("set -a\nV=a", "a", "")]
    [TestCase("A='x $y'\r\nexport V=\"$A/${A}\"\\\n\\ z$UNSET\r\n", "x $y/x $y z", "")]
    [TestCase("export V=${NONE:-d}", "d", "")]
    [TestCase(": ${V:=d}\nexport V", "d", "")]
    [TestCase("export V=a\nunset V", "${V}", "")]
    [TestCase("if [ \"${APACHE_CONFDIR##/etc/}\" != \"$APACHE_CONFDIR\" ] ; then\n S=\"-${APACHE_CONFDIR##/etc/}\"\nelse\n S=\nfi\nexport V=log$S", "log-httpd", "")]
    [TestCase("if test a = b; then V=1; elif [ -n a ]; then V=2; else V=3; fi; export V", "2", "")]
    [TestCase("[ -z \"$V\" ] && export V=a\n[ a = a ] || V=b", "a", "")]
    [TestCase("ulimit -n 8192\nexport V=a", "a", "")]
    [TestCase("\nexport V=$(hostname)", "${V}", "AC3004@2")]
    [TestCase("export V=`hostname`", "${V}", "AC3004@1")]
    [TestCase("export V=a\nif [ -f /x ]; then V=b; fi", "${V}", "AC3004@2")]
    [TestCase("export V=a\ncase $X in\n a) V=b;;\nesac", "${V}", "AC3004@3")]
    [TestCase(". /etc/default/locale\nexport V=a", "a", "AC3004@1")]
    [TestCase("export V=a\nexport W=\"b", "a", "AC3004@2")]
    public void Envvars_is_parsed_and_never_run(string script, string value, string codes)
    {
        ApacheConfig config = Mock("X \"${V}\"\n", "envvars", script).Load();

        config.Root.FirstChild.Arguments.Should().Equal(value);
        config.Diagnostics.Where(found => found.Code != "AC3001").Codes().Should().Be(codes);
    }
}
