@echo off
rem Runs Varve. JAVA_HOME chooses the JDK. VARVE_OPTS adds JVM flags, as in set VARVE_OPTS=-Xmx4g.
setlocal DisableDelayedExpansion
set "VARVE_ROOT=%~dp0.."
set "VARVE_JAVA=java.exe"
if defined JAVA_HOME set "VARVE_JAVA=%JAVA_HOME%\bin\java.exe"

rem Only a Java that is new enough has this module.
"%VARVE_JAVA%" --describe-module jdk.incubator.vector >nul 2>&1
if errorlevel 1 goto missing

"%VARVE_JAVA%" "@%VARVE_ROOT%\config\jvm.options" %VARVE_OPTS% -cp "%VARVE_ROOT%\lib\*" dev.varve.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo error: found no JDK 17 or newer; install one, or point JAVA_HOME at it 1>&2
exit /b 1
