using ApacheConf.Catalog;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Others;

/// <summary>
/// The directives that no module stores, and that are no doubt either, each with the reason. Any other line of the
/// catalog makes the requests of its section undecided, so that nothing is ignored because nobody thought of it.
/// </summary>
/// <remarks>A word is a directive's name, the start of names with a <c>*</c>, or a whole module as <c>mod_name</c>.</remarks>
internal static class WithoutBearing
{
    public static IReadOnlyList<(string Reason, string Words)> Rows { get; } =
    [
        ("The loader acts on it.", """
            <IfDefine> <IfDirective> <IfFile> <IfModule> <IfSection> <IfVersion> Define UnDefine Error Include IncludeOptional
            ServerRoot mod_so mod_macro
            """),
        ("It is simulated, by code that finds it by its name.", """
            <VirtualHost> <Limit> <LimitExcept> Listen Protocol ServerName ServerAlias RegexDefaultOptions RegisterHttpMethod
            BalancerMember BalancerInherit ProxyPassInherit ProxySet RemoteIPProxyProtocol RemoteIPProxyProtocolExceptions
            SSLEngine SSLProtocol SSLCipherSuite SSLOpenSSLConfCmd SSLCertificateFile SSLCertificateKeyFile SSLVerifyDepth SSLCA*
            SSLOCSP* SSLSRP* MDMember
            """),
        ("httpd 2.4 accepts it and does nothing.", "DefaultType NameVirtualHost Suexec SSLInsecureRenegotiation"),
        ("It only logs or reports.", """
            ErrorLog ErrorLogFormat LogLevel ExtendedStatus SeeRequestTail ScriptLog* FilterTrace ProxyStatus mod_log_config
            mod_log_debug mod_log_forensic mod_logio mod_dumpio mod_info mod_log_slow mod_heartbeat mod_heartmonitor
            JkLog* JkRequestLogFormat LuaHookLog PerlLogHandler PerlCleanupHandler PythonLogHandler PythonCleanupHandler QSLog
            """),
        ("It tunes processes, connections or buffers.", """
            AcceptFilter CoreDumpDirectory DefaultRuntimeDir EnableExceptionHook EnableMMAP EnableSendfile Flush* GprofDir
            MaxConnectionsPerChild MaxMemFree MaxRequestsPerChild Mutex PidFile RLimit* ReadBufferSize ScoreBoardFile
            ThreadStackSize TimeOut UNCList mod_http mod_mpm_event mod_mpm_prefork mod_mpm_worker mod_mpm_netware mod_watchdog
            mod_reqtimeout mod_buffer mod_dbd mod_ldap mod_socache_memcache mod_socache_redis mod_dialup mod_nwssl ScriptSock
            CGIScriptTimeout CGIDScriptTimeout JkShm* JkWatchdogInterval JkMountFileReload
            """),
        ("It sets the user or the rights of a process, which are not judged.", """
            User Group ChrootDir SuexecUserGroup SymlinkProtect* mod_privileges mod_mpm_itk mod_ruid2 mod_apparmor
            """),
        ("It limits rates or amounts, which one request does not reach.", """
            DOS* mod_bw mod_cband mod_limitipconn mod_hostinglimits QS_Client* QS_Cond* QS_Event* QS_Loc* QS_Srv*
            QS_Session* QS_Vip* QS_Error* QS_MaxClients QS_SemMemFile QS_Status QS_SupportIPv6 QS_LogOnly QS_DisableHandler
            QS_LimitRequestBody
            """),
        ("It bears on a body, which is not simulated.", """
            LimitXMLRequestBody MergeTrailers SetInputFilter KeptBodySize PerlInputFilterHandler PerlSetInputFilter
            LuaInputFilter PythonInputFilter mod_autoindex mod_include mod_sed mod_substitute mod_charset_lite mod_xml2enc
            mod_deflate mod_brotli ExtFilterOptions FilterDeclare mod_upload_progress
            """),
        ("It bears on Server, ETag or a range, which answers leave out.", "ServerTokens ServerSignature FileETag MaxRange*"),
        ("It bears on HTTP/2 or HTTP/1.0, and the request is one of HTTP/1.1.", "mod_http2 ProtocolsHonorOrder CacheNegotiatedDocs"),
        ("It bears on the handshake, which is taken to succeed.", """
            SSLCertificateChainFile SSLCompression SSLCryptoDevice SSLFIPS SSLHonorCipherOrder SSLPassPhraseDialog SSLRandomSeed
            SSLRenegBufferSize SSLSession* SSLStapling* SSLUseStapling SSLProxy* mod_md
            """),
        ("It says how to reach a back end, which is taken to be up and sound.", """
            BalancerGrowth BalancerPersist NoProxy ProxyBadHeader ProxyIOBufferSize ProxyReceiveBufferSize ProxyRemote
            ProxyRemoteMatch ProxySourceAddress ProxyTimeout mod_proxy_hcheck
            """),
        ("It bears only on requests to a forward proxy.", "ProxyDomain AllowCONNECT mod_proxy_ftp"),
        ("It bears on who passes a login. The request says whether its client does.", """
            AuthBasicAuthoritative AuthBasicUseDigestAlgorithm <AuthnProviderAlias> mod_authn_anon mod_authn_dbd mod_authn_dbm
            mod_authn_socache WSGIAuthUserScript
            """),
        ("It acts only through an AuthType or a Require that is a doubt.", """
            <AuthzProviderAlias> AuthnzFcgiDefineProvider LuaAuthzProvider PerlAddAuthnProvider PerlAddAuthzProvider
            WSGIAuthGroupScript mod_auth_digest mod_auth_form mod_authnz_ldap mod_authz_dbd mod_authz_dbm mod_auth_cas
            mod_auth_gssapi mod_auth_openidc mod_oauth2 mod_shib mod_authnz_external mod_authnz_pam
            """),
        ("It acts only where its module is switched on, and that is a doubt.", """
            mod_cache mod_cache_disk mod_cache_socache mod_cern_meta mod_dav mod_dav_fs mod_dav_lock mod_proxy_express
            mod_proxy_html mod_session mod_session_cookie mod_session_crypto mod_session_dbd mod_speling mod_usertrack
            mod_auth_mellon mod_geoip mod_passenger mod_security2 mod_security3 mod_rpaf mod_aclr mod_cloudflare
            mod_dav_svn mod_authz_svn
            IdentityCheckTimeout LuaCodeCache LuaInherit LuaPackage* LuaRoot LuaScope LuaHookInsertFilter XSendFileIgnore*
            XSendFilePath QS_Decoding QS_DenyBody QS_DenyInheritanceOff QS_DenyQueryBody QS_PermitUriBody
            QS_RequestHeaderFilterRule QS_ResponseHeaderFilterRule QS_MileStoneTimeout
            """),
        ("It is for the application or the module that a request is handed to.", """
            CGIMapExtension ScriptInterpreterSource mod_php mod_suphp mod_lsapi mod_fcgid mod_uwsgi mod_isapi mod_imagemap
            mod_reflector mod_proxy_scgi mod_example_hooks mod_wsgi mod_jk mod_dispatcher
            Perl PerlAddVar PerlSetVar PerlChild* PerlConfigRequire PerlHandler PerlResponseHandler PerlInterp* PerlLoadModule
            PerlModule PerlOpenLogsHandler PerlOptions PerlPostConfig* PerlRequire PerlSendHeader PerlSetupEnv PerlSwitches
            PerlTaintCheck PerlWarn PythonAutoReload PythonDebug PythonEnablePdb PythonHandler PythonImport PythonInterp*
            PythonOptimize PythonOption PythonPath
            """),
    ];

    private static HashSet<string> Words { get; } =
        new(Rows.SelectMany(row => row.Words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)), StringComparer.OrdinalIgnoreCase);

    private static string[] Starts { get; } = [.. Words.Where(word => word.EndsWith('*')).Select(word => word[..^1])];

    /// <summary>A removed directive counts, since a check reports it.</summary>
    public static bool Has(DirectiveDefinition definition) =>
        definition.RemovedIn is not null
        || Words.Contains(definition.ToString())
        || definition.Modules.Any(module => Words.Contains("mod_" + ModuleNames.Shorten(module)))
        || Array.Exists(Starts, definition.Name.BeginsInAnyCase);
}
