@echo off
rem Starts the phasor command on Windows, for a study's owner. It needs a JDK, version 17 or newer.
rem The local cluster (up, demo) does not run here.
setlocal
set "PHASOR_HOME=%~dp0."
set "PHASOR_JAVA=java"
if defined JAVA_HOME set "PHASOR_JAVA=%JAVA_HOME%\bin\java"
"%PHASOR_JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo phasor: Java was not found. Install a JDK, version 17 or newer, and point JAVA_HOME at it. 1>&2
  exit /b 3
)

set "PHASOR_JAR=%PHASOR_HOME%\lib\cli.jar"
set "PHASOR_LIB=%PHASOR_HOME%\lib"
if not exist "%PHASOR_HOME%\pom.xml" goto run
set "PHASOR_JAR=%PHASOR_HOME%\cli\target\cli.jar"
set "PHASOR_LIB=%PHASOR_HOME%\cli\target\lib"

:run
if not exist "%PHASOR_JAR%" (
  echo phasor: Nothing is built yet. Run: mvn -Dquick -Dmaven.test.skip -am -pl cli package 1>&2
  exit /b 3
)
"%PHASOR_JAVA%" -XX:+UseSerialGC -Djava.net.useSystemProxies=true %PHASOR_JAVA_OPTS% "-Dphasor.home=%PHASOR_HOME%" -cp "%PHASOR_JAR%;%PHASOR_LIB%\*" phasor.cli.Phasor %*
exit /b %errorlevel%
