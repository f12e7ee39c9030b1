using System.Net;
using ApacheConf.Directives.Expressions;

namespace ApacheConf.Directives.Tests;

public class ExpressionTests
{
    private static readonly ExpressionOptions Options = new(_ => false, TimeSpan.FromSeconds(1));

    [TestCase("true || false && false", true)]
    [TestCase("!true || not false", true)]
    [TestCase("%{http_host} == 'one' . \".test\"", true)]
    [TestCase("10 < 9", true)]
    [TestCase("10 -lt 9", false)]
    [TestCase("' 12x' eq req('B')", true)]
    [TestCase("%{req:A} =~ m#^A(.)#i && $1 == 'b'", true)]
    [TestCase("'ab' =~ /(a)/ && 'c' =~ /c/ && $1 == 'a'", true)]
    [TestCase("'ab' =~ /(a)/ && 'c' !~ /(d)/ && -z $1", true)]
    [TestCase("%{REQUEST_METHOD} in { 'GET', 'HEAD' }", true)]
    [TestCase("-R '127.0' && '10.1' -ipmatch '10.0.0.0/24'", true)]
    [TestCase("'a/b' -strmatch 'a*' && ! 'a/b' -fnmatch 'a*' && 'AB' -strcmatch '[a-c]b'", true)]
    [TestCase("-T 'No'", false)]
    [TestCase("true /never closed", true)]
    public void A_condition_has_httpds_value(string text, bool value) =>
        BooleanExpression.Parse(text, Options).Evaluate(new SampleContext()).Should().Be(value);

    [TestCase("", "")]
    [TestCase("it's 100% $x }", "it's 100% $x }")]
    [TestCase(@"\101\t\%{a\0b%{HTTPS}", "A\t%{aoff")]
    [TestCase("%{toupper:%{req:A}-$1}", "ABC-")]
    [TestCase("%{escape:a b/?}", "a%20b/%3f")]
    [TestCase("%{unescape:%41%2F}", "A%2F")]
    [TestCase("%{unescape:%41%00}", "")]
    [TestCase("%{unbase64:YWI}%{base64:ab}", "abYWI=")]
    [TestCase("%{md5:foo}", "acbd18db4cc2f85cedef654fccc4a4d8")]
    public void A_string_has_httpds_value(string text, string value) =>
        StringExpression.Parse(text, Options).Evaluate(new SampleContext()).Latin1.Should().Be(value);

    [TestCase("", 0, "expected a condition")]
    [TestCase("%{HTTPS}", 8, "expected an operator*")]
    [TestCase("%{HTTPS} == on", 14, "expected ( after a function's name, or quotes*")]
    [TestCase("true && 'a' == 'b", 17, "expected a closing '")]
    [TestCase("true false", 5, "expected &&, || or the end")]
    [TestCase("'a' == '\\400'", 12, "*octal*")]
    [TestCase("-n %{HTTP_X_Y}", 3, "*does not exist; for a header, write %{HTTP:X-Y}")]
    [TestCase("-n %{SSL_CIPHER}", 3, "*needs mod_ssl")]
    [TestCase("-n trim('a')", 3, "the function trim() does not exist")]
    [TestCase("'a' -like 'b'", 4, "the operator -like does not exist")]
    [TestCase("'a' =~ /(/", 7, "the pattern does not compile*")]
    [TestCase("-R %{HTTPS}", 0, "*needs a constant*")]
    [TestCase("-R '10.0.0.0/0'", 0, "*is not a subnet")]
    public void A_fault_says_what_and_where(string text, int offset, string message)
    {
        ExpressionFault fault = BooleanExpression.Parse(text, Options).Fault;

        fault.Message.Should().Match(message);
        fault.Offset.Should().Be(offset);
    }

    [TestCase("%{TIME} == 1 && false", false)]
    [TestCase("%{TIME} == 1 || %{TIME} == 2 || true", true)]
    [TestCase("%{TIME} == 1 && %{HTTP_HOST} == 'x' && -n req('A')", false)]
    [TestCase("%{TIME} == 1 && true", null)]
    [TestCase("%{TIME} == 1 && -z req('A')", null)]
    [TestCase("%{TIME} =~ /(1)/ || true", null)]
    [TestCase("%{TIME} == 1 && -n file('/none') && false", null)]
    [TestCase("'example.test' -ipmatch '10.0.0.0/8'", null)]
    public void What_is_unknown_counts_only_where_it_bears_on_the_outcome(string text, bool? value)
    {
        Func<bool> evaluate = () => BooleanExpression.Parse(text, Options).Evaluate(new SampleContext());

        if (value is null)
        {
            evaluate.Should().Throw<UndecidedException>();
        }
        else
        {
            evaluate().Should().Be(value.Value);
        }
    }

    [TestCase("-n file('/a')", true, true)]
    [TestCase("-n filesize('/a')", true, true)]
    [TestCase("-f '/a'", false, true)]
    [TestCase("-F '/a'", false, false)]
    public void Reading_the_disk_is_refused_in_some_places(string text, bool inHtaccess, bool whereRestricted)
    {
        BooleanExpression.Parse(text, Options).Fault.Should().BeNull();
        (BooleanExpression.Parse(text, Options with { InHtaccess = true }).Fault != null).Should().Be(inHtaccess);
        (BooleanExpression.Parse(text, Options with { Restricted = true }).Fault != null).Should().Be(whereRestricted);
    }

    [Test]
    public void An_unknown_name_is_undecided_where_another_module_may_define_it()
    {
        BooleanExpression expression = BooleanExpression.Parse("-n %{GEO}", Options with { MayHaveOtherModules = true });

        expression.Fault.Should().BeNull();
        expression.Invoking(it => it.Evaluate(new SampleContext())).Should().Throw<UndecidedException>();
    }

    [TestCase("(", "true", ")")]
    [TestCase("", "-n md5(", "md5(")]
    [TestCase("", "-n ", "%{md5:")]
    public void Deep_nesting_is_a_fault(string before, string middle, string after)
    {
        string text = Repeated(before) + middle + Repeated(after);

        BooleanExpression.Parse(text, Options).Fault.Message.Should().Be("it is nested too deeply");
    }

    [TestCase("!!", "true", "")]
    [TestCase("true && ", "true", "")]
    [TestCase("", "-n 1", " . 1")]
    public void A_long_chain_needs_no_stack(string before, string middle, string after) =>
        BooleanExpression.Parse(Repeated(before) + middle + Repeated(after), Options)
            .Evaluate(new SampleContext()).Should().BeTrue();

    [TestCase("10.1", "10.1.200.3", true)]
    [TestCase("10.1.", "10.10.0.1", false)]
    [TestCase("010.0.0.0/8", "::ffff:10.2.3.4", true)]
    [TestCase("10.0.0.7/255.0.0.255", "10.9.9.7", true)]
    [TestCase("2001:db8::/32", "2001:db8::1", true)]
    [TestCase("::/1", "::ffff:10.2.3.4", false)]
    [TestCase("10.1/16", "10.1.0.1", null)]
    [TestCase("::ffff:10.2.3.4", "10.2.3.4", null)]
    [TestCase("10.256", "10.0.0.1", null)]
    public void A_subnet_is_read_as_APR_reads_it(string text, string address, bool? contains)
    {
        Subnet subnet = Subnet.Parse(text);

        (subnet?.Contains(IPAddress.Parse(address))).Should().Be(contains);
        subnet?.Contains(subnet.Example).Should().BeTrue();
        Subnet.LooksLikeAddress(text).Should().BeTrue();
    }

    private static string Repeated(string text) => string.Concat(Enumerable.Repeat(text, 50_000));
}
