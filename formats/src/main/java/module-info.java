/** Readers and writers of users' files. */
module dev.biwolfe.formats {
  requires static org.jspecify;
  requires aircompressor;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.aalto;
  requires io.jhdf;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;
  requires org.tukaani.xz;
  requires parquet.format.structures;
  requires us.hebi.matlab.mat.mfl.core;
  // MFL and aircompressor use sun.misc.Unsafe, and as automatic modules cannot ask for it.
  requires jdk.unsupported;

  exports dev.biwolfe.formats;
}
