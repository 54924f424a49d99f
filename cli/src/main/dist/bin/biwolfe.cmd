@echo off
rem Starts biwolfe. JAVA_HOME chooses the JDK, and BIWOLFE_JAVA_OPTS adds JVM flags, such as -Xmx8g.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (
  if not exist "%JAVA%" goto missing
) else (
  where java >nul 2>nul || goto missing
)

rem A collector or a share of the memory that the user has chosen replaces the launcher's.
set COLLECTOR="@%~dp0..\conf\collector.options"
set "HEAP=-XX:MaxRAMPercentage=80"
for %%V in (BIWOLFE_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do (
  set %%V 2>nul | findstr /l "+UseSerialGC +UseParallelGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul && set "COLLECTOR="
  set %%V 2>nul | findstr /l "MaxRAMPercentage=" >nul && set "HEAP="
)

"%JAVA%" "@%~dp0..\conf\jvm.options" %COLLECTOR% %HEAP% -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr %BIWOLFE_JAVA_OPTS% -jar "%~dp0..\lib\biwolfe.jar" %*
exit /b %ERRORLEVEL%

:missing
echo biwolfe: found no java: set JAVA_HOME to JDK 17 or newer 1>&2
exit /b 1
