package dev.biwolfe.spark.internal.cluster;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Holds whatever Spark stores or sends for us. Java serializes it, also on a cluster that is set to
 * Kryo, which cannot write records.
 */
@DefaultSerializer(JavaSerializer.class)
record Parcel<T>(T content) implements Serializable {}
