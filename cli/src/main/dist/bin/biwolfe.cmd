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

rem G1 gives a large array regions of its own, so the kernels know where its cache lines start.
set "COLLECTOR=-XX:+UseG1GC -XX:G1HeapRegionSize=2m -XX:MaxNewSize=128m -XX:GCTimeRatio=1 -XX:MinHeapFreeRatio=10 -XX:MaxHeapFreeRatio=100 -XX:-G1UseAdaptiveIHOP -XX:InitiatingHeapOccupancyPercent=85"
set BIWOLFE_JAVA_OPTS 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "COLLECTOR="

rem Vector code is very slow until it is fully compiled, so the kernels are compiled early.
set "COMPILER=-XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,dev.biwolfe.kernel.cpu.internal.loops.*::*,0.1"
rem A run is short, and the compiler shares its cores. It needs half the time with less inlining.
set "COMPILER=%COMPILER% -XX:FreqInlineSize=80 -XX:InlineSmallCode=800 -XX:-UseCountedLoopSafepoints"

"%JAVA%" -XX:MaxRAMPercentage=80 -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr -Dsun.misc.unsafe.memory.access=allow %COLLECTOR% %COMPILER% %BIWOLFE_JAVA_OPTS% -jar "%~dp0..\lib\biwolfe.jar" %*
exit /b %ERRORLEVEL%

:missing
echo biwolfe: found no java: set JAVA_HOME to JDK 17 or newer 1>&2
exit /b 1
