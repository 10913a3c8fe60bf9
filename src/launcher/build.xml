<?xml version="1.0" encoding="UTF-8"?>
<!-- Run by Maven's package phase: puts the launchers into target/bin, and prepares class-data sharing. -->
<project name="launcher" default="all">
  <dirname property="here" file="${ant.file.launcher}"/>

  <target name="all" depends="scripts, classes"/>

  <target name="scripts">
    <copy todir="${target}/bin" overwrite="true">
      <fileset dir="${here}" includes="unravel*"/>
    </copy>
    <chmod dir="${target}/bin" includes="unravel, unravel-slurm" perm="755"/>
  </target>

  <!-- A small reconstruction lists the classes that the launcher archives. A failure only costs start-up time. -->
  <target name="classes" unless="quick">
    <property name="scratch" location="${target}/warm-up"/>
    <mkdir dir="${scratch}"/>
    <java jar="${target}/unravel.jar" fork="true" dir="${scratch}" output="${scratch}/simulate.log" timeout="60000">
      <arg line="simulate iq --out ."/>
    </java>
    <java jar="${target}/unravel.jar" fork="true" dir="${scratch}" output="${scratch}/reconstruct.log" timeout="60000">
      <jvmarg value="-XX:DumpLoadedClassList=loaded.txt"/>
      <arg line="reconstruct stack.mat --frames 0-99 --crop 0,0,48,48 --out result"/>
    </java>
    <copy file="${scratch}/loaded.txt" tofile="${target}/unravel.classlist" overwrite="true" failonerror="false">
      <filterchain>
        <!-- JDK 17 crashes on archiving a lambda for an interface that was compiled for Java 5, as these are. -->
        <linecontainsregexp negate="true">
          <regexp pattern="^@lambda-proxy .*(picocli|org/apache/commons/math3)/"/>
        </linecontainsregexp>
      </filterchain>
    </copy>
    <delete file="${scratch}/stack.mat" quiet="true"/>
    <exec executable="${target}/bin/unravel" osfamily="unix" failifexecutionfails="false" output="${scratch}/archive.log">
      <arg value="--version"/>
    </exec>
  </target>
</project>
