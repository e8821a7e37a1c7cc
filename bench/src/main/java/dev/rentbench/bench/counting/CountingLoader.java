package dev.rentbench.bench.counting;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads one build of rentbench and the user's plug-ins, and adds counters to each class as it is loaded. The files on
 * disk stay as they are.
 */
final class CountingLoader extends URLClassLoader {
    private static final String THIS_PACKAGE = CountingLoader.class.getPackageName() + ".";
    private static final String PLAYER = THIS_PACKAGE + "PublicApiPlayer";
    private static final String SUFFIX = ".class";

    private final URLClassLoader plugins;
    private final Instrumenter instrumenter = new Instrumenter(this::isOurs);
    private final Map<String, Boolean> ours = new ConcurrentHashMap<>();

    CountingLoader(List<Path> classPath, List<Path> pluginJars) {
        super(urls(Stream.concat(classPath.stream(), pluginJars.stream())), getPlatformClassLoader());
        plugins = new URLClassLoader(urls(pluginJars.stream()), null);
    }

    Map<String, Integer> digests() {
        return instrumenter.digests();
    }

    /** Returns a player that is linked to the loaded build. */
    MatchPlayer player() throws ReflectiveOperationException {
        return (MatchPlayer) loadClass(PLAYER).getConstructor().newInstance();
    }

    /**
     * Takes this package's classes from the running build, since the loaded build may lack them or have other versions.
     * The player must link to the loaded build, so this loader defines a copy of it.
     */
    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        ClassLoader running = CountingLoader.class.getClassLoader();
        boolean isPlayer = name.startsWith(PLAYER);
        if (name.startsWith(THIS_PACKAGE) && !isPlayer) {
            return running.loadClass(name);
        }
        String file = name.replace('.', '/') + SUFFIX;
        URL url = isPlayer ? running.getResource(file) : findResource(file);
        if (url == null) {
            throw new ClassNotFoundException(name);
        }
        byte[] bytes = isPlayer ? read(url) : instrumenter.instrument(read(url));
        return defineClass(name, bytes, 0, bytes.length);
    }

    /** Adds counters to a class file that is read as a resource, which is how the step engine copies its loop. */
    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        URL url = name.endsWith(SUFFIX) ? findResource(name) : null;
        return url == null
                ? super.getResourceAsStream(name)
                : new ByteArrayInputStream(instrumenter.instrument(read(url)));
    }

    private boolean isOurs(String internalName) {
        return ours.computeIfAbsent(
                internalName, name -> name.startsWith("dev/rentbench/") || plugins.findResource(name + SUFFIX) != null);
    }

    private static byte[] read(URL url) {
        try (InputStream bytes = url.openStream()) {
            return bytes.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static URL[] urls(Stream<Path> files) {
        return files.map(file -> {
                    try {
                        return file.toUri().toURL();
                    } catch (MalformedURLException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toArray(URL[]::new);
    }
}
